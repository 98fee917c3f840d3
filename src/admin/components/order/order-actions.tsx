import type { ReactElement } from "react"

import { useWording } from "../../lib/wording"
import { DialogButton } from "../common/dialog-button"
import { ChargeDialog } from "../saved/charge-dialog"
import { PaidElsewhereDialog } from "./paid-elsewhere-dialog"
import { RequestDialog } from "./request-dialog"
import { ResendDialog } from "./resend-dialog"
import { isAsking, type OrderView } from "./standing"
import { WithdrawDialog } from "./withdraw-dialog"

/** The ways to collect what an order owes. */
export function OrderActions(view: OrderView): ReactElement {
  const { t } = useWording()
  const { order, payment } = view
  return (
    <>
      {order.can_email && isAsking(payment) && (
        <DialogButton label={t("order.resend.label")}>
          {(close) => <ResendDialog {...view} onClose={close} />}
        </DialogButton>
      )}
      {order.can_withdraw && (
        <DialogButton label={t("order.withdraw.label")}>
          {(close) => <WithdrawDialog {...view} onClose={close} />}
        </DialogButton>
      )}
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
