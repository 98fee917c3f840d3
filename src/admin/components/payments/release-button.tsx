import { toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsOrderStanding } from "../../../types/orders"
import { useMoneyAction } from "../../lib/money-action"
import { useWording } from "../../lib/wording"
import { DialogButton } from "../common/dialog-button"
import { FormDialog } from "../common/form-dialog"

type Props = { hold: SibsOrderStanding["held"][number] }

export function ReleaseButton({ hold }: Props): ReactElement {
  const { t } = useWording()
  return (
    <DialogButton label={t("payments.release.label")}>
      {(close) => <ReleaseDialog hold={hold} onClose={close} />}
    </DialogButton>
  )
}

function ReleaseDialog({ hold, onClose }: Props & { onClose: () => void }): ReactElement {
  const { t, money } = useWording()
  const [release, expected_amount] = useMoneyAction(hold.amount, () => {
    toast.success(t("payments.release.done"))
    onClose()
  })
  const values = { amount: money(expected_amount) }

  return (
    <FormDialog
      danger
      title={t("problems.action.release.title", values)}
      description={t("payments.release.description")}
      confirm={t("problems.action.release.confirm", values)}
      action={release}
      onSubmit={() => release.mutate([`transactions/${hold.id}/release`, { expected_amount }])}
      onClose={onClose}
    />
  )
}
