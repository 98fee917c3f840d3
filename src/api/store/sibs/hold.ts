import type { ServerResponse } from "node:http"
import { Server, type Socket } from "node:net"

import type { MedusaRequest } from "@medusajs/framework/http"

import { SECOND } from "../../../domain/shared/time"
import { services } from "../../../use-cases/services"
import { waitForChange } from "../../../use-cases/start/wait-for-change"
import { StoreGetSibsPaymentParams, tokenOf } from "./validators"

/** Under the 30 s at which many proxies give up on a request. */
const LONGEST_HOLD_MS = 25 * SECOND
const SHUTDOWN_CHECK_MS = 250

/**
 * Keeps a request that has `?after=` open until the payment differs from that revision. False if
 * the time ran out first, the shopper left, or the server is shutting down.
 */
export async function holdUntilChange(req: MedusaRequest, res: ServerResponse): Promise<boolean> {
  // A query that is not understood is ignored, as it always was.
  const { after } = StoreGetSibsPaymentParams.safeParse(req.query).data ?? {}
  if (!after) return true

  const hold = new AbortController()
  const end = (): void => hold.abort()
  const timeout = setTimeout(end, LONGEST_HOLD_MS)
  // Medusa tells modules of a shutdown only after the last request has been answered.
  const lookout = setInterval(() => isShuttingDown(req.socket) && end(), SHUTDOWN_CHECK_MS)
  res.once("close", end)
  try {
    return await waitForChange(services(), { token: tokenOf(req), revision: after }, hold.signal)
  } finally {
    clearTimeout(timeout)
    clearInterval(lookout)
    // Or the next request would come on the same connection, and keep the server up in its turn.
    if (isShuttingDown(req.socket)) res.setHeader("Connection", "close")
  }
}

function isShuttingDown(socket: Socket): boolean {
  return "server" in socket && socket.server instanceof Server && !socket.server.listening
}
