import { StatusBadge, Text, toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsAdminPaymentMethod } from "../../../types"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { useWording } from "../../lib/wording"
import { DialogButton } from "../common/dialog-button"
import { FormDialog } from "../common/form-dialog"
import { nameOf, termsOf } from "./naming"

const COLORS = { pending: "orange", active: "green", suspended: "orange", ended: "grey" } as const

type Props = { saved: SibsAdminPaymentMethod }

export function SavedMethod({ saved }: Props): ReactElement {
  const wording = useWording()
  const { t, dateTime } = wording
  const { status, end_reason } = saved
  const lines = [
    [status !== "ended" && t(`saved.usage.${saved.usage}`), saved.account_name]
      .filter(Boolean)
      .join(" · "),
    status !== "ended" && termsOf(saved, wording),
    t(`saved.consent.${saved.consent_source}`, { time: dateTime(saved.consented_at) }),
    saved.kind === "card_agreement" && status === "active" && t("saved.unconfirmed"),
    saved.owes_cancellation && t("saved.owesCancellation"),
  ].filter(Boolean)

  return (
    <li className="flex items-start justify-between gap-3 px-6 py-4">
      <div className="min-w-0">
        <Text size="small" weight="plus">
          {nameOf(saved, wording)}
        </Text>
        {lines.map((line, index) => (
          <Text key={index} size="small" leading="compact" className="text-ui-fg-subtle">
            {line}
          </Text>
        ))}
      </div>
      <div className="flex shrink-0 flex-col items-end gap-2">
        <StatusBadge color={COLORS[status]}>
          {t(end_reason ? `saved.ended.${end_reason}` : `saved.status.${status}`)}
        </StatusBadge>
        {!saved.removed_at && (
          <DialogButton label={t("saved.remove.label")}>
            {(close) => <RemoveDialog saved={saved} onClose={close} />}
          </DialogButton>
        )}
      </div>
    </li>
  )
}

function RemoveDialog({ saved, onClose }: Props & { onClose: () => void }): ReactElement {
  const wording = useWording()
  const { t } = wording
  const remove = useAction(() => send(`payment-methods/${saved.id}`, {}, { method: "DELETE" }), {
    onSuccess: () => {
      toast.success(t("saved.remove.done"))
      onClose()
    },
  })

  return (
    <FormDialog
      danger
      title={t("saved.remove.title", { name: nameOf(saved, wording) })}
      description={t("saved.remove.description")}
      confirm={t("saved.remove.label")}
      action={remove}
      onSubmit={() => remove.mutate()}
      onClose={onClose}
    />
  )
}
