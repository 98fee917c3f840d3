import type { UseMutationResult } from "@tanstack/react-query"
import { useRef, useState } from "react"

import { useAction } from "./api"
import { Refusal, send } from "./send"

/** After these the action may have taken effect, so sending it again must not be a new one. */
const IN_DOUBT = ["operation_unconfirmed", "outcome_unknown"]

type Request = [path: string, body: object]

/**
 * For a dialog that moves or records money. The same request keeps its Idempotency-Key until it is
 * refused, so that pressing again after a lost reply acts once. `shown` is `live` as it was when
 * the dialog opened or was last refused: the sum on the button must not change under the pointer.
 */
export function useMoneyAction<Reply, Shown>(
  live: Shown,
  onSuccess: (reply: Reply) => void
): [action: UseMutationResult<Reply, Error, Request>, shown: Shown] {
  const last = useRef({ request: "", key: "" })
  const action = useAction(
    ([path, body]: Request) => {
      const request = JSON.stringify([path, body])
      if (last.current.request !== request) {
        // Not `randomUUID`, which a dashboard on plain http lacks.
        last.current = { request, key: crypto.getRandomValues(new Uint32Array(4)).join("-") }
      }
      return send<Reply>(path, body, { key: last.current.key })
    },
    {
      onSuccess,
      onError: (error) => {
        if (changedNothing(error)) last.current.request = ""
      },
    }
  )

  const [shown, setShown] = useState({ value: live, after: action.error })
  // A refusal shows only once the page has been read again.
  if (action.error !== shown.after && changedNothing(action.error)) {
    setShown({ value: live, after: action.error })
  }
  return [action, shown.value]
}

function changedNothing(error: Error | null): boolean {
  // Without a code, it may be a proxy's answer for a request that went through.
  return (
    error instanceof Refusal && error.status < 500 && !!error.code && !IN_DOUBT.includes(error.code)
  )
}
