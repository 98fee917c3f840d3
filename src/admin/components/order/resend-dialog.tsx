import { toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import { useMoneyAction } from "../../lib/money-action"
import { useWording } from "../../lib/wording"
import { FormDialog } from "../common/form-dialog"
import type { OrderView } from "./standing"

export function ResendDialog(props: OrderView & { onClose: () => void }): ReactElement {
  const { orderId, email, onClose } = props
  const { t } = useWording()
  const [resend] = useMoneyAction(null, () => {
    toast.success(t("order.resend.done"))
    onClose()
  })

  return (
    <FormDialog
      title={t("order.resend.title")}
      description={t("order.resend.description", { to: email ?? t("order.resend.itsAddress") })}
      confirm={t("order.resend.confirm")}
      action={resend}
      onSubmit={() => resend.mutate([`orders/${orderId}/resend`, {}])}
      onClose={onClose}
    />
  )
}
