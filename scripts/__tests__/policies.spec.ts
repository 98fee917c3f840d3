import type { PolicyAction } from "@medusajs/framework/types"
import { FeatureFlag } from "@medusajs/framework/utils"
import { adminMiddlewares } from "../../src/api/admin/sibs/middlewares"
import { MAY, readerOf, requirePolicies } from "../../src/api/admin/sibs/policies"
import { readRoutes } from "./routes"

// Medusa checks roles only under a licence. So these tests see what each route asks of it.
type Request = { asked: string[]; body?: object }
type Middleware = (req: Request, res: object, next: (error?: unknown) => void) => unknown

jest.mock("@medusajs/framework/http", () => ({
  ...jest.requireActual("@medusajs/framework/http"),
  validateAndTransformQuery: () => (_req: Request, _res: object, next: () => void) => next(),
  authorize: (policies: PolicyAction[]) => (req: Request, _res: object, next: () => void) => {
    req.asked.push(...policies.map(({ resource, operation }) => `${resource}:${operation}`))
    next()
  },
}))

jest.mock("../../src/api/admin/sibs/idempotency", () => ({
  actOnce: () => (_req: Request, _res: object, next: () => void) => next(),
}))

async function policiesOf(route: string, body: object = {}): Promise<string[]> {
  const req: Request = { asked: [], body }
  const declared = adminMiddlewares.find(
    ({ methods, matcher }) => `${methods} ${matcher}` === route.replace(/{(\w+)}/g, ":$1")
  )
  for (const middleware of declared?.middlewares ?? []) {
    const error = await new Promise((next) => (middleware as Middleware)(req, {}, next))
    if (error) break
  }
  return [...new Set(req.asked)].sort()
}

describe("Role policies", () => {
  const routes = [...readRoutes().keys()].filter((route) => route.includes(" /admin/"))

  it.each(routes)("guard %s", async (route) => {
    const operations = (await policiesOf(route)).map((policy) => policy.split(":")[1])

    expect(operations).not.toEqual([])
    expect(operations.some((operation) => operation !== "read")).toBe(!route.startsWith("GET"))
  })

  it.each([
    [{ action: "dismiss", note: "Seen" }, []],
    [{ action: "refund" }, ["refund:create"]],
    [{ action: "attach", order_id: "order_1" }, ["capture:create"]],
    [{ action: "place" }, ["capture:create", "order:create"]],
    [{ action: "retry" }, ["capture:create", "refund:create"]],
    [{ action: "confirm", outcome: "succeeded" }, ["capture:create", "refund:create"]],
  ])("for resolving a problem with %j add %j", async (body, added) => {
    expect(await policiesOf("POST /admin/sibs/problems/{id}/resolve", body)).toEqual(
      ["order:update", "payment:read", ...added].sort()
    )
  })

  it.each<[string, (next: (error?: unknown) => void) => unknown, boolean]>([
    ["passes", (next) => next(), true],
    ["throws", () => Promise.reject(new Error("Forbidden")), false],
    ["hands on an error", (next) => next(new Error("Forbidden")), false],
  ])("show buyers only if the guard for orders passes: it %s", async (_name, guard, may) => {
    const authorize = jest.fn(() => (_req: object, _res: object, next: () => void) => guard(next))

    expect(await Reflect.apply(readerOf, null, [{}, { authorize }])).toEqual({ mayReadOrders: may })
    expect(authorize).toHaveBeenCalledWith(MAY.readOrders)
  })

  it("for the settings are those of the store", async () => {
    expect(await policiesOf("POST /admin/sibs/settings")).toEqual(["store:read", "store:update"])
  })

  it.each([true, false])("on Medusa 2.21 are checked if its flag for roles is %s", (isOn) => {
    jest
      .spyOn(FeatureFlag, "isFeatureEnabled")
      .mockImplementation((flag) => isOn && flag === "rbac")
    const check = jest.fn()
    const next = jest.fn()
    const wrapWithPoliciesCheck = jest.fn(() => check)

    Reflect.apply(requirePolicies(MAY.refund, { wrapWithPoliciesCheck }), null, [{}, {}, next])

    expect(wrapWithPoliciesCheck).toHaveBeenCalledWith(expect.any(Function), MAY.refund)
    expect([check.mock.calls.length, next.mock.calls.length]).toEqual(isOn ? [1, 0] : [0, 1])
  })
})
