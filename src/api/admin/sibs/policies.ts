import * as http from "@medusajs/framework/http"
import type { PolicyAction } from "@medusajs/framework/types"
import { FeatureFlag } from "@medusajs/framework/utils"

import type { Reader } from "../../../use-cases/admin/buyers"

const READ_PAYMENTS: PolicyAction = { resource: "payment", operation: "read" }
const UPDATE_ORDER: PolicyAction = { resource: "order", operation: "update" }
const READ_STORE: PolicyAction = { resource: "store", operation: "read" }

/** What a role needs for each kind of work: what Medusa's own route for the like asks. */
export const MAY = {
  readPayments: [READ_PAYMENTS],
  readOrders: [READ_PAYMENTS, { resource: "order", operation: "read" }],
  /** As for "Check status" on an order, and for cancelling one. */
  updateOrders: [READ_PAYMENTS, UPDATE_ORDER],
  createOrders: [{ resource: "order", operation: "create" }],
  /** As for making a payment session, and for "Mark as paid". */
  collect: [READ_PAYMENTS, UPDATE_ORDER, { resource: "payment_collection", operation: "update" }],
  capture: [READ_PAYMENTS, UPDATE_ORDER, { resource: "capture", operation: "create" }],
  refund: [READ_PAYMENTS, UPDATE_ORDER, { resource: "refund", operation: "create" }],
  readSettings: [READ_STORE],
  changeSettings: [READ_STORE, { resource: "store", operation: "update" }],
  readCustomers: [{ resource: "customer", operation: "read" }],
  updateCustomers: [{ resource: "customer", operation: "update" }],
  deleteCustomers: [{ resource: "customer", operation: "delete" }],
} satisfies Record<string, PolicyAction[]>

type Guard = (
  req: http.AuthenticatedMedusaRequest,
  res: http.MedusaResponse,
  next: http.MedusaNextFunction
) => unknown

/** Medusa 2.21 has the second where later versions have the first. */
type RoleChecks =
  | { authorize(policies: PolicyAction[]): Guard }
  | { wrapWithPoliciesCheck(handler: Guard, policies: PolicyAction[]): Guard }

const pass: Guard = (_req, _res, next) => next()

/** Refuses an admin whose roles lack any of the policies. A store without roles lets all pass. */
export function requirePolicies(policies: PolicyAction[], checks: RoleChecks = http): Guard {
  if ("authorize" in checks) return checks.authorize(policies)
  const check = checks.wrapWithPoliciesCheck(pass, policies)
  return (req, res, next) => (FeatureFlag.isFeatureEnabled("rbac") ? check : pass)(req, res, next)
}

/** For a route whose body says what kind of work it is. It goes after the body's validation. */
export function requirePoliciesOf<Body>(policiesOf: (body: Body) => PolicyAction[]): Guard {
  return (req, res, next) => requirePolicies(policiesOf(req.validatedBody as Body))(req, res, next)
}

/** Asks Medusa's own guard, which either calls `next` or throws. */
export async function readerOf(req: http.MedusaRequest, checks?: RoleChecks): Promise<Reader> {
  const guard = requirePolicies(MAY.readOrders, checks)
  const mayReadOrders = await new Promise<boolean>((resolve) => {
    const ask = async (): Promise<unknown> =>
      guard(
        req as http.AuthenticatedMedusaRequest,
        req.res as http.MedusaResponse,
        (error?: unknown) => resolve(!error)
      )
    ask().catch(() => resolve(false))
  })
  return { mayReadOrders }
}
