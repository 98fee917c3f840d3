import type { ReactElement } from "react"

import { useWording } from "../../lib/wording"
import { DialogButton } from "../common/dialog-button"
import { ChargeDialog } from "../saved/charge-dialog"
import { PaidElsewhereDialog } from "./paid-elsewhere-dialog"
import { RequestDialog } from "./request-dialog"
import { isAsking, type OrderView } from "./standing"

/** The ways to collect what an order owes. */
export function OrderActions(view: OrderView): ReactElement {
  const { t } = useWording()
  const { order, payment } = view
  return (
    <>
      <DialogButton label={t("order.elsewhere.label")}>
        {(close) => <PaidElsewhereDialog {...view} onClose={close} />}
      </DialogButton>
      {order.methods.length > 0 && (
        <DialogButton label={t(isAsking(payment) ? "order.request.again" : "order.request.title")}>
          {(close) => <RequestDialog {...view} onClose={close} />}
        </DialogButton>
      )}
      {order.payment_methods.length > 0 && (
        <DialogButton label={t("saved.charge.label")}>
          {(close) => <ChargeDialog {...view} onClose={close} />}
        </DialogButton>
      )}
    </>
  )
}
