import { toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsOrderStanding } from "../../../types/orders"
import { post, useAction } from "../../lib/api"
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
  const values = { amount: money(hold.amount) }
  const release = useAction(() => post(`transactions/${hold.id}/release`), {
    onSuccess: () => {
      toast.success(t("payments.release.done"))
      onClose()
    },
  })

  return (
    <FormDialog
      danger
      title={t("problems.action.release.title", values)}
      description={t("payments.release.description")}
      confirm={t("problems.action.release.confirm", values)}
      action={release}
      onSubmit={() => release.mutate()}
      onClose={onClose}
    />
  )
}
