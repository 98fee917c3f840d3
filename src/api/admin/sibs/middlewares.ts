import {
  type MiddlewareRoute,
  validateAndTransformBody,
  validateAndTransformQuery,
} from "@medusajs/framework/http"
import type { z } from "@medusajs/framework/zod"

import {
  AdminGetSibsNotificationsParams,
  AdminReplaySibsNotifications,
} from "./notifications/validators"
import { AdminRetrySibsPayment } from "./orders/validators"
import { AdminGetSibsProblemsParams, AdminResolveSibsProblem } from "./problems/validators"
import {
  AdminExportSibsTransactionsParams,
  AdminGetSibsTransactionsParams,
} from "./transactions/validators"

function get(matcher: string, query: z.ZodObject): MiddlewareRoute {
  return { matcher, methods: ["GET"], middlewares: [validateAndTransformQuery(query, {})] }
}

function post(matcher: string, body: z.ZodType): MiddlewareRoute {
  return { matcher, methods: ["POST"], middlewares: [validateAndTransformBody(body)] }
}

export const deskMiddlewares: MiddlewareRoute[] = [
  get("/admin/sibs/transactions", AdminGetSibsTransactionsParams),
  get("/admin/sibs/transactions/export", AdminExportSibsTransactionsParams),
  get("/admin/sibs/notifications", AdminGetSibsNotificationsParams),
  post("/admin/sibs/notifications/replay", AdminReplaySibsNotifications),
  get("/admin/sibs/problems", AdminGetSibsProblemsParams),
  post("/admin/sibs/problems/:id/resolve", AdminResolveSibsProblem),
  post("/admin/sibs/orders/:id/retry", AdminRetrySibsPayment),
]
