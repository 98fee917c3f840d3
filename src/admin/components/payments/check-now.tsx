import { Button, toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsTransactionResponse } from "../../../types/transactions"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { useWording } from "../../lib/wording"

export function CheckNow({ transactionId }: { transactionId: string }): ReactElement {
  const { t, refusal, errorText } = useWording()
  const check = useAction(
    () => send<SibsTransactionResponse>(`transactions/${transactionId}/check`),
    {
      onSuccess: ({ transaction: { state, last_error } }) =>
        last_error
          ? toast.warning(t("payments.checkFailed"), { description: errorText(last_error) })
          : toast.success(t("payments.checked", { state: t(`state.${state}`) })),
      onError: (error) => toast.error(t("payments.checkFailed"), { description: refusal(error) }),
    }
  )

  return (
    <Button
      size="small"
      variant="secondary"
      isLoading={check.isPending}
      onClick={() => check.mutate()}
    >
      {t("payments.checkNow")}
    </Button>
  )
}
