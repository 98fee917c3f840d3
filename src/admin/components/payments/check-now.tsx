import { Button, toast } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsCheckResponse } from "../../../types/transactions"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { useWording, type Wording } from "../../lib/wording"

export function CheckNow({ transactionId }: { transactionId: string }): ReactElement {
  const wording = useWording()
  const { t, refusal } = wording
  const check = useAction(() => send<SibsCheckResponse>(`transactions/${transactionId}/check`), {
    onSuccess: (reply) => tellOfCheck(reply, wording),
    onError: (error) => toast.error(t("payments.checkFailed"), { description: refusal(error) }),
  })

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

/** A payment's state never moves back, so it does not tell what SIBS has just said. */
function tellOfCheck({ check, transaction }: SibsCheckResponse, wording: Wording): void {
  const { t, errorText, sibsStatus } = wording
  const { state, reversed_at, last_error } = transaction
  if (check.outcome === "failed") {
    toast.error(t("payments.checkFailed"), { description: errorText(check.error) })
  } else if (check.outcome === "queued") {
    toast.info(t("payments.checkQueued"), { description: errorText(last_error) })
  } else {
    const answer = t("timeline.status", { word: sibsStatus(check.status) })
    const title = check.code && check.code !== "000" ? `${answer} (${check.code})` : answer
    if (reversed_at) toast.warning(title, { description: t("payments.verdict.reversed") })
    else toast.info(title, { description: t("payments.checked", { state: t(`state.${state}`) }) })
  }
}
