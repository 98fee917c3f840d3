import { toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsOrderPaymentResponse } from "../../../types/orders"
import { useMoneyAction } from "../../lib/money-action"
import { useWording } from "../../lib/wording"
import { FormDialog } from "../common/form-dialog"
import type { OrderView } from "./standing"

export function WithdrawDialog(props: OrderView & { onClose: () => void }): ReactElement {
  const { orderId, onClose } = props
  const { t } = useWording()
  const [withdraw] = useMoneyAction(null, ({ order }: SibsOrderPaymentResponse) => {
    if (order?.payable_references.length) toast.warning(t("order.withdraw.unconfirmed"))
    else toast.success(t("order.withdraw.done"))
    onClose()
  })

  return (
    <FormDialog
      danger
      title={t("order.withdraw.title")}
      description={t("order.withdraw.description")}
      confirm={t("order.withdraw.label")}
      action={withdraw}
      onSubmit={() => withdraw.mutate([`orders/${orderId}/withdraw`, {}])}
      onClose={onClose}
    />
  )
}
