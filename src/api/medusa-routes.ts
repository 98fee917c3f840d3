// What the plugin adds to Medusa's own routes. Orders and payments of other providers pass.
import type {
  MedusaNextFunction,
  MedusaRequest,
  MedusaResponse,
  MiddlewareRoute,
} from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

import { TOO_MANY_REQUESTS } from "../domain/attempts/retries"
import { cleanId, messageOf } from "../domain/shared/text"
import type { ChangeEntity } from "../medusa"
import {
  markOrderBusy,
  markPaymentBusy,
  refuseWhileInDoubt,
  type ClearBusyMark,
} from "../use-cases/operations/order-guard"
import { services } from "../use-cases/services"
import {
  noticeCanceledChange,
  noticeCompletion,
  noticeNewSession,
  noticeOrderChange,
} from "../use-cases/settle/notice-change"

type Before = (id: string, body?: unknown) => Promise<ClearBusyMark | null | void>

const namesOrder = z.object({ order_id: z.string() })
const namesKey = z.object({ idempotency_key: z.string() })

/**
 * `before` gets the path's id and the body, and what it gives runs after the reply. The matcher must
 * name its parameters as Medusa's route does, or Medusa sorts the middleware behind that route.
 */
function around(
  matcher: string,
  before: Before,
  method: "POST" | "DELETE" = "POST"
): MiddlewareRoute {
  async function middleware(
    req: MedusaRequest,
    res: MedusaResponse,
    next: MedusaNextFunction
  ): Promise<void> {
    const after = await before(cleanId(String(req.params.id)), req.body)
    // Not on "close": a caller can hang up, and Medusa's workflow goes on until it has replied.
    res.once("prefinish", () => {
      after?.().catch((error: unknown) => services().logger.warn(`[sibs] ${messageOf(error)}`))
    })
    next()
  }
  return { matcher, methods: [method], middlewares: [middleware] }
}

const guardOrder: Before = (orderId) => refuseWhileInDoubt(services(), orderId)

const guardOrderInBody: Before = (_id, body) =>
  guardOrder(cleanId(namesOrder.safeParse(body).data?.order_id ?? ""))

/** For a change of which Medusa emits no event. */
const guardOrderAndNotice: Before = async (orderId) => {
  await guardOrder(orderId)
  return () => noticeOrderChange(services(), orderId)
}

function noticeCancellationOf(entity: ChangeEntity): Before {
  return (id) => Promise.resolve(() => noticeCanceledChange(services(), entity, id))
}

const isOverLimit = z.object({ code: z.literal(TOO_MANY_REQUESTS) })

/** Medusa has no error type for 429, and lets no plugin handle a route's errors. */
function answerLimitWith429(
  _req: MedusaRequest,
  res: MedusaResponse,
  next: MedusaNextFunction
): void {
  const json = res.json.bind(res)
  res.json = (body: unknown) => {
    if (res.statusCode === 400 && isOverLimit.safeParse(body).success) res.status(429)
    return json(body)
  }
  next()
}

export const medusaRouteMiddlewares: MiddlewareRoute[] = [
  around("/admin/payments/:id/capture", (paymentId) =>
    markPaymentBusy(services(), { paymentId, kind: "capture" })
  ),
  around("/admin/payments/:id/refund", (paymentId, body) => {
    const key = namesKey.safeParse(body).data?.idempotency_key
    return markPaymentBusy(services(), { paymentId, kind: "refund", key })
  }),
  around("/admin/orders/:id/cancel", async (id) => {
    await guardOrder(id)
    return markOrderBusy(services(), id)
  }),

  around("/admin/orders/:id/complete", guardOrder),
  around("/admin/order-edits", guardOrderInBody),
  around("/admin/order-edits/:id/confirm", guardOrder),
  around("/admin/returns", guardOrderInBody),
  around("/admin/exchanges", guardOrderInBody),
  around("/admin/claims", guardOrderInBody),
  around("/admin/payment-collections/:id/mark-as-paid", guardOrderInBody),

  around("/admin/orders/:id/credit-lines", guardOrderAndNotice),
  around("/admin/draft-orders/:id/edit/confirm", guardOrderAndNotice),
  around("/admin/draft-orders/:id", guardOrderAndNotice, "DELETE"),
  around("/admin/returns/:id/cancel", noticeCancellationOf("return")),
  around("/admin/exchanges/:id/cancel", noticeCancellationOf("order_exchange")),
  around("/admin/claims/:id/cancel", noticeCancellationOf("order_claim")),

  around("/store/payment-collections/:id/payment-sessions", (id) =>
    noticeNewSession(services(), id)
  ),
  around("/store/carts/:id/complete", (id) => noticeCompletion(services(), id)),
  { matcher: "/store/carts/:id/complete", methods: ["POST"], middlewares: [answerLimitWith429] },
]
