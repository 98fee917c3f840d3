import { z } from "@medusajs/framework/zod"
import { idempotencyKey } from "../../src/api/admin/sibs/idempotency"
import { AdminSetSibsIdentity } from "../../src/api/admin/sibs/identity/validators"
import { AdminCreateSibsErasure } from "../../src/api/admin/sibs/erasures/validators"
import {
  AdminCreateSibsLookup,
  AdminGetSibsLookupParams,
  AdminGetSibsLookupsParams,
} from "../../src/api/admin/sibs/lookups/validators"
import {
  AdminExportSibsMovementsParams,
  AdminGetSibsMovementsParams,
} from "../../src/api/admin/sibs/movements/validators"
import {
  AdminGetSibsNotificationsParams,
  AdminReplaySibsNotifications,
} from "../../src/api/admin/sibs/notifications/validators"
import {
  AdminGetSibsOrdersParams,
  AdminRecordPaidElsewhere,
  AdminRequestSibsPayment,
  AdminRetrySibsPayment,
} from "../../src/api/admin/sibs/orders/validators"
import {
  AdminChargeSibsPaymentMethod,
  AdminGetSibsPaymentMethodsParams,
} from "../../src/api/admin/sibs/payment-methods/validators"
import {
  AdminGetSibsProblemsParams,
  AdminResolveSibsProblem,
} from "../../src/api/admin/sibs/problems/validators"
import {
  AdminExportSibsTransactionsParams,
  AdminGetSibsTransactionsParams,
  AdminRecordSibsOperation,
} from "../../src/api/admin/sibs/transactions/validators"
import { PayPageParams } from "../../src/pay-page/visit"
import { StoreCreateSibsPaymentMethod } from "../../src/api/store/sibs/payment-methods/validators"
import {
  StoreGetSibsMethodsParams,
  StoreGetSibsPaymentParams,
  StoreRetrySibsPayment,
} from "../../src/api/store/sibs/validators"
import { accountSchema, settingsSchema } from "../../src/modules/sibs/settings/fields"
import { REFUSALS } from "../../src/spg/webhook"

export type Operation = {
  id: string
  summary: string
  query?: z.ZodObject
  headers?: z.ZodObject
  body?: z.ZodType
  /** `application/json` by default. */
  bodyTypes?: string[]
  /** The name of an exported type, a media type such as `text/csv`, or a schema. */
  reply: string | z.ZodType
  /** Beside the 400, 401 and 404 that follow from the rest. */
  refusals?: readonly (readonly [status: number, description: string, type?: string])[]
}

const IDEMPOTENCY = z.object({
  "Idempotency-Key": idempotencyKey.describe("The same key and request act once, for 30 days"),
})

/** By method and path. A test holds this list to the files under `src/api`. */
export const OPERATIONS: Record<string, Operation> = {
  "POST /webhooks/sibs": {
    id: "receiveNotification",
    summary: "Receive a notification from SIBS, and acknowledge it once it is stored",
    headers: z.object({
      "X-Initialization-Vector": z.string().describe("Base64"),
      "X-Authentication-Tag": z.string().describe("Base64"),
    }),
    body: z.string().describe("The AES-256-GCM ciphertext in bare base64, under either type"),
    bodyTypes: ["text/plain", "application/json"],
    reply: z.object({
      statusCode: z.union([z.enum(["000", "200"]), z.literal(200)]),
      statusMsg: z.literal("Success"),
      notificationID: z.union([z.string(), z.number()]),
    }),
    refusals: Object.values(REFUSALS),
  },

  "GET /store/sibs/methods": {
    id: "listCartMethods",
    summary: "List the methods that a cart may use",
    query: StoreGetSibsMethodsParams,
    reply: "SibsMethodListResponse",
    refusals: [[404, "There is no such cart."]],
  },
  "GET /store/sibs/payments/{token}": {
    id: "getPayment",
    summary: "Get the shopper's view of a payment, at once or when it changes",
    query: StoreGetSibsPaymentParams,
    reply: "SibsShopperPaymentResponse",
  },
  "POST /store/sibs/payments/{token}/retry": {
    id: "retryPayment",
    summary: "Start another attempt",
    body: StoreRetrySibsPayment,
    reply: "SibsShopperPaymentResponse",
    refusals: [
      [429, "The shopper has tried too often, or that phone has had too many requests."],
      [503, "SIBS is unavailable."],
    ],
  },
  "POST /store/sibs/payments/{token}/cancel": {
    id: "cancelPayment",
    summary: "Give up: a cart stays as it is, and an unpaid order is cancelled",
    reply: "SibsShopperPaymentResponse",
    refusals: [[400, "The payment can no longer be cancelled."]],
  },
  "GET /store/sibs/payment-methods": {
    id: "listOwnPaymentMethods",
    summary: "List the logged-in customer's saved payment methods",
    reply: "SibsPaymentMethodListResponse",
    refusals: [[401, "No customer is logged in."]],
  },
  "POST /store/sibs/payment-methods": {
    id: "createOwnPaymentMethod",
    summary: "Ask the logged-in customer to approve an MB WAY Authorised Payment",
    body: StoreCreateSibsPaymentMethod,
    reply: "SibsPaymentMethodResponse",
    refusals: [
      [401, "No customer is logged in."],
      [429, "The customer, or that phone, has had too many requests."],
      [503, "SIBS is unavailable."],
    ],
  },
  "DELETE /store/sibs/payment-methods/{id}": {
    id: "deleteOwnPaymentMethod",
    summary: "Remove one of the logged-in customer's saved payment methods",
    reply: "SibsPaymentMethodDeleteResponse",
    refusals: [[401, "No customer is logged in."]],
  },
  "GET /sibs/pay/{token}": {
    id: "showPayPage",
    summary: "Show the shopper's page, which is the session's pay_url",
    query: PayPageParams.pick({ lang: true }),
    reply: "text/html",
  },

  "GET /admin/sibs/settings": {
    id: "getSettings",
    summary: "Get the settings, without their secrets",
    reply: "SibsSettingsResponse",
  },
  "POST /admin/sibs/settings": {
    id: "updateSettings",
    summary: "Change the settings that the body names",
    body: settingsSchema({ allowedHosts: [], allowLoopback: false }),
    reply: "SibsSettingsResponse",
    refusals: [[400, "Each faulty field is named.", "SibsSettingsError"]],
  },
  "POST /admin/sibs/settings/test": {
    id: "testConnection",
    summary: "Try the saved credentials against ROOT_URL",
    reply: "SibsConnectionTest",
  },
  "POST /admin/sibs/identity": {
    id: "setIdentity",
    summary: "Say whether this store is the original or a copy",
    body: AdminSetSibsIdentity,
    reply: "SibsSettingsResponse",
  },
  "GET /admin/sibs/accounts": {
    id: "listAccounts",
    summary: "List the accounts, the default one first, without their secrets",
    reply: "SibsAccountListResponse",
  },
  "POST /admin/sibs/accounts": {
    id: "createAccount",
    summary: "Add an account for some sales channels",
    body: accountSchema({ allowedHosts: [], allowLoopback: false }),
    reply: "SibsAccountResponse",
    refusals: [[400, "Each faulty field is named.", "SibsSettingsError"]],
  },
  "GET /admin/sibs/accounts/{id}": {
    id: "getAccount",
    summary: "Get an account, without its secrets",
    reply: "SibsAccountResponse",
  },
  "POST /admin/sibs/accounts/{id}": {
    id: "updateAccount",
    summary: "Change the fields of an account that the body names",
    body: accountSchema({ allowedHosts: [], allowLoopback: false }),
    reply: "SibsAccountResponse",
    refusals: [[400, "Each faulty field is named.", "SibsSettingsError"]],
  },
  "POST /admin/sibs/accounts/{id}/test": {
    id: "testAccountConnection",
    summary: "Try an account's credentials against its ROOT_URL",
    reply: "SibsConnectionTest",
  },
  "DELETE /admin/sibs/settings/webhook-keys/{id}": {
    id: "retireWebhookKey",
    summary: "Stop accepting an old webhook key",
    reply: "SibsSettingsResponse",
    refusals: [[400, "It is the current key."]],
  },

  "GET /admin/sibs/payment-methods": {
    id: "listPaymentMethods",
    summary: "List a customer's saved payment methods, with those that were removed",
    query: AdminGetSibsPaymentMethodsParams,
    reply: "SibsAdminPaymentMethodListResponse",
  },
  "DELETE /admin/sibs/payment-methods/{id}": {
    id: "deletePaymentMethod",
    summary: "Remove a saved payment method",
    reply: "SibsPaymentMethodDeleteResponse",
  },
  "POST /admin/sibs/orders/{id}/charge": {
    id: "chargePaymentMethod",
    headers: IDEMPOTENCY,
    summary: "Charge what an order owes to a saved payment method",
    body: AdminChargeSibsPaymentMethod,
    reply: "SibsChargeResponse",
  },

  "GET /admin/sibs/transactions": {
    id: "listTransactions",
    summary: "List and search transactions",
    query: AdminGetSibsTransactionsParams,
    reply: "SibsTransactionListResponse",
  },
  "GET /admin/sibs/transactions/export": {
    id: "exportTransactions",
    summary: "Export transactions",
    query: AdminExportSibsTransactionsParams,
    reply: "text/csv",
  },
  "GET /admin/sibs/transactions/{id}": {
    id: "getTransaction",
    summary: "Get a transaction with its timeline",
    reply: "SibsTransactionResponse",
  },
  "POST /admin/sibs/transactions/{id}/check": {
    id: "checkTransaction",
    summary: "Ask SIBS about a transaction now",
    reply: "SibsCheckResponse",
  },

  "GET /admin/sibs/movements": {
    id: "listMovements",
    summary: "List each time that money moved",
    query: AdminGetSibsMovementsParams,
    reply: "SibsMovementListResponse",
  },
  "GET /admin/sibs/movements/export": {
    id: "exportMovements",
    summary: "Export movements",
    query: AdminExportSibsMovementsParams,
    reply: "text/csv",
  },
  "GET /admin/sibs/notifications": {
    id: "listNotifications",
    summary: "List and search notifications",
    query: AdminGetSibsNotificationsParams,
    reply: "SibsNotificationListResponse",
  },
  "POST /admin/sibs/notifications/replay": {
    id: "replayFailedNotifications",
    summary: "Process all failed notifications again",
    body: AdminReplaySibsNotifications,
    reply: "SibsReplayResponse",
  },
  "GET /admin/sibs/notifications/{id}": {
    id: "getNotification",
    summary: "Get a notification with its masked payload",
    reply: "SibsNotificationResponse",
  },
  "POST /admin/sibs/notifications/{id}/replay": {
    id: "replayNotification",
    summary: "Process a notification again",
    reply: "SibsNotificationResponse",
  },

  "POST /admin/sibs/lookups": {
    id: "createLookup",
    summary:
      "Ask Status about each SIBS or merchant id in a text, or in a file sent as a form or as the body",
    body: AdminCreateSibsLookup,
    bodyTypes: ["application/json", "multipart/form-data"],
    reply: "SibsLookupResponse",
    refusals: [[413, "It is over 10 MB, or a workbook that unpacks to too much."]],
  },
  "GET /admin/sibs/lookups": {
    id: "listLookups",
    summary: "List the recent lookups",
    query: AdminGetSibsLookupsParams,
    reply: "SibsLookupListResponse",
  },
  "GET /admin/sibs/lookups/{id}": {
    id: "getLookup",
    summary: "Get a lookup's progress, and a page of its ids with their results",
    query: AdminGetSibsLookupParams,
    reply: "SibsLookupDetailResponse",
  },

  "POST /admin/sibs/erasures": {
    id: "eraseShopper",
    summary: "Erase one shopper's personal data",
    body: AdminCreateSibsErasure,
    reply: "SibsErasureResponse",
  },
  "POST /admin/sibs/erasures/preview": {
    id: "previewErasure",
    summary: "Count what an erasure would cover, and change nothing",
    body: AdminCreateSibsErasure,
    reply: "SibsErasurePreviewResponse",
  },

  "GET /admin/sibs/problems": {
    id: "listProblems",
    summary: "List and search problems",
    query: AdminGetSibsProblemsParams,
    reply: "SibsProblemListResponse",
  },
  "POST /admin/sibs/problems/{id}/resolve": {
    id: "resolveProblem",
    headers: IDEMPOTENCY,
    summary: "Take one of a problem's actions",
    body: AdminResolveSibsProblem,
    reply: "SibsProblemResponse",
  },

  "POST /admin/sibs/transactions/{id}/record": {
    id: "recordOperation",
    headers: IDEMPOTENCY,
    summary: "Record a capture, refund or cancellation that was made at SIBS",
    body: AdminRecordSibsOperation,
    reply: "SibsTransactionResponse",
  },
  "POST /admin/sibs/transactions/{id}/release": {
    id: "releaseHold",
    headers: IDEMPOTENCY,
    summary: "Release what is still held",
    reply: "SibsTransactionResponse",
  },

  "GET /admin/sibs/orders": {
    id: "listUnpaidOrders",
    summary: "List the orders that are not paid in full",
    query: AdminGetSibsOrdersParams,
    reply: "SibsUnpaidOrderListResponse",
  },
  "POST /admin/sibs/orders/{id}/request": {
    id: "requestOrderPayment",
    headers: IDEMPOTENCY,
    summary: "Ask for what an order owes, or part of it",
    body: AdminRequestSibsPayment,
    reply: "SibsOrderPaymentResponse",
  },
  "POST /admin/sibs/orders/{id}/resend": {
    id: "resendOrderPayment",
    headers: IDEMPOTENCY,
    summary: "E-mail an order's open reference or link again",
    reply: "SibsOrderPaymentResponse",
  },
  "POST /admin/sibs/orders/{id}/withdraw": {
    id: "withdrawOrderPayment",
    headers: IDEMPOTENCY,
    summary: "End an order's open links and references",
    reply: "SibsOrderPaymentResponse",
  },
  "POST /admin/sibs/orders/{id}/paid-elsewhere": {
    id: "recordPaidElsewhere",
    headers: IDEMPOTENCY,
    summary: "Record what an order owes as paid outside SIBS",
    body: AdminRecordPaidElsewhere,
    reply: "SibsOrderPaymentResponse",
  },
  "GET /admin/sibs/orders/{id}": {
    id: "getOrderPayment",
    summary: "Get an order's SIBS payment",
    reply: "SibsOrderPaymentResponse",
  },
  "POST /admin/sibs/orders/{id}/retry": {
    id: "retryOrderPayment",
    headers: IDEMPOTENCY,
    summary: "Start another attempt for an order",
    body: AdminRetrySibsPayment,
    reply: "SibsOrderPaymentResponse",
  },

  "GET /admin/sibs/emails": {
    id: "getEmails",
    summary: "Preview the shoppers' e-mails, and learn whether they go out",
    reply: "SibsEmailsResponse",
  },
  "GET /admin/sibs/health": {
    id: "getHealth",
    summary: "Learn whether payments are flowing",
    reply: "SibsHealthResponse",
  },
  "GET /admin/sibs/statistics": {
    id: "getStatistics",
    summary: "Get the last 30 days by method and outcome",
    reply: "SibsStatisticsResponse",
  },
  "GET /admin/sibs/metrics": {
    id: "getMetrics",
    summary: "Get metrics for Prometheus",
    reply: "text/plain",
  },
}
