import {
  type MiddlewareRoute,
  validateAndTransformBody,
  validateAndTransformQuery,
} from "@medusajs/framework/http"
import type { PolicyAction } from "@medusajs/framework/types"
import type { z } from "@medusajs/framework/zod"

import type { SibsProblemResolution } from "../../../types/problems"
import type { SibsRecordRequest } from "../../../types/transactions"
import { viewAttempt } from "../../../use-cases/admin/attempts"
import { viewOrder } from "../../../use-cases/admin/orders"
import { viewProblem } from "../../../use-cases/admin/problems"
import { viewCharge } from "../../../use-cases/saved-methods/charge-order"
import { services } from "../../../use-cases/services"
import { AdminCreateSibsErasure } from "./erasures/validators"
import { actOnce, type View } from "./idempotency"
import { AdminSetSibsIdentity } from "./identity/validators"
import { AdminGetSibsLookupParams, AdminGetSibsLookupsParams } from "./lookups/validators"
import { AdminExportSibsMovementsParams, AdminGetSibsMovementsParams } from "./movements/validators"
import {
  AdminGetSibsNotificationsParams,
  AdminReplaySibsNotifications,
} from "./notifications/validators"
import {
  AdminGetSibsOrdersParams,
  AdminRecordPaidElsewhere,
  AdminRequestSibsPayment,
  AdminRetrySibsPayment,
} from "./orders/validators"
import {
  AdminChargeSibsPaymentMethod,
  AdminGetSibsPaymentMethodsParams,
} from "./payment-methods/validators"
import { MAY, requirePolicies, requirePoliciesOf } from "./policies"
import { AdminGetSibsProblemsParams, AdminResolveSibsProblem } from "./problems/validators"
import {
  AdminExportSibsTransactionsParams,
  AdminGetSibsTransactionsParams,
  AdminRecordSibsOperation,
  AdminReleaseSibsHold,
} from "./transactions/validators"

function get(path: string, policies: PolicyAction[], query?: z.ZodObject): MiddlewareRoute {
  return route("GET", path, policies, query ? [validateAndTransformQuery(query, {})] : [])
}

function post(
  path: string,
  policies: PolicyAction[],
  body?: z.ZodType,
  ...rest: NonNullable<MiddlewareRoute["middlewares"]>
): MiddlewareRoute {
  return route("POST", path, policies, body ? [validateAndTransformBody(body), ...rest] : rest)
}

function route(
  method: "GET" | "POST" | "DELETE",
  path: string,
  policies: PolicyAction[],
  middlewares: MiddlewareRoute["middlewares"] = []
): MiddlewareRoute {
  return {
    matcher: `/admin/sibs${path}`,
    methods: [method],
    middlewares: [requirePolicies(policies), ...middlewares],
  }
}

function policiesToResolve({ action }: SibsProblemResolution): PolicyAction[] {
  if (action === "dismiss") return MAY.updateOrders
  if (action === "attach") return MAY.capture
  if (action === "place") return [...MAY.capture, ...MAY.createOrders]
  if (action === "refund") return MAY.refund
  // The others send or record a capture or a refund, whichever the problem is about.
  return [...MAY.capture, ...MAY.refund]
}

const findAttemptId = (id: string): Promise<string> => services().ledger.reports.findAttemptId(id)
const viewTransaction: View = async (services, id, _resultId, reader) =>
  viewAttempt(services, reader, await findAttemptId(id))

const onceOnOrder = actOnce({
  view: async (services, id, requestId) =>
    viewOrder(
      services,
      id,
      requestId ? (await services.ledger.requests.get(requestId)).token : undefined
    ),
})
const chargeOnce = actOnce({
  view: async (services, id, attemptId) => ({
    ...(await viewOrder(services, id)),
    charge: attemptId && (await viewCharge(services, attemptId)),
  }),
})

/** Every route under `/admin/sibs`, with what it asks of the admin's role. A test sees to that. */
export const adminMiddlewares: MiddlewareRoute[] = [
  get("/health", MAY.readPayments),
  get("/metrics", MAY.readPayments),
  get("/statistics", MAY.readPayments),

  get("/emails", MAY.readSettings),
  get("/settings", MAY.readSettings),
  post("/settings", MAY.changeSettings),
  post("/settings/test", MAY.changeSettings),
  route("DELETE", "/settings/webhook-keys/:id", MAY.changeSettings),
  post("/identity", MAY.changeSettings, AdminSetSibsIdentity),

  get("/accounts", MAY.readSettings),
  get("/accounts/:id", MAY.readSettings),
  post("/accounts", MAY.changeSettings),
  post("/accounts/:id", MAY.changeSettings),
  post("/accounts/:id/test", MAY.changeSettings),

  get("/transactions", MAY.readPayments, AdminGetSibsTransactionsParams),
  get("/transactions/export", MAY.readPayments, AdminExportSibsTransactionsParams),
  get("/transactions/:id", MAY.readPayments),
  post("/transactions/:id/check", MAY.updateOrders),
  post(
    "/transactions/:id/release",
    MAY.updateOrders,
    AdminReleaseSibsHold,
    actOnce({ view: viewTransaction })
  ),
  route("POST", "/transactions/:id/record", MAY.updateOrders, [
    validateAndTransformBody(AdminRecordSibsOperation),
    requirePoliciesOf(({ kind }: SibsRecordRequest) =>
      kind === "cancellation" ? MAY.updateOrders : MAY[kind]
    ),
    actOnce({ view: viewTransaction, subjectOf: findAttemptId }),
  ]),

  get("/movements", MAY.readPayments, AdminGetSibsMovementsParams),
  get("/movements/export", MAY.readPayments, AdminExportSibsMovementsParams),

  get("/notifications", MAY.readPayments, AdminGetSibsNotificationsParams),
  get("/notifications/:id", MAY.readPayments),
  post("/notifications/replay", MAY.updateOrders, AdminReplaySibsNotifications),
  post("/notifications/:id/replay", MAY.updateOrders),

  get("/lookups", MAY.readPayments, AdminGetSibsLookupsParams),
  get("/lookups/:id", MAY.readPayments, AdminGetSibsLookupParams),
  { ...post("/lookups", MAY.updateOrders), bodyParser: false },

  post("/erasures", MAY.deleteCustomers, AdminCreateSibsErasure),
  post("/erasures/preview", MAY.deleteCustomers, AdminCreateSibsErasure),

  get("/problems", MAY.readPayments, AdminGetSibsProblemsParams),
  route("POST", "/problems/:id/resolve", MAY.updateOrders, [
    validateAndTransformBody(AdminResolveSibsProblem),
    requirePoliciesOf(policiesToResolve),
    actOnce({ view: (services, id, _resultId, reader) => viewProblem(services, reader, id) }),
  ]),

  get("/orders", MAY.readOrders, AdminGetSibsOrdersParams),
  get("/orders/:id", MAY.readOrders),
  post("/orders/:id/request", MAY.collect, AdminRequestSibsPayment, onceOnOrder),
  post("/orders/:id/paid-elsewhere", MAY.collect, AdminRecordPaidElsewhere, onceOnOrder),
  post("/orders/:id/retry", MAY.collect, AdminRetrySibsPayment, onceOnOrder),
  post("/orders/:id/resend", MAY.collect, undefined, onceOnOrder),
  post("/orders/:id/withdraw", MAY.collect, undefined, onceOnOrder),
  post("/orders/:id/charge", MAY.capture, AdminChargeSibsPaymentMethod, chargeOnce),

  get("/payment-methods", MAY.readCustomers, AdminGetSibsPaymentMethodsParams),
  route("DELETE", "/payment-methods/:id", MAY.updateCustomers),
]
