import published from "../../docs/openapi.json"
import { buildOpenApi } from "../openapi/document"
import { OPERATIONS } from "../openapi/operations"
import { readRoutes } from "./routes"

describe("docs/openapi.json", () => {
  it("is what `npm run openapi` writes", () => {
    expect(published).toEqual(JSON.parse(JSON.stringify(buildOpenApi())))
  })

  it("has every route but those that only the shopper's page itself calls", () => {
    const isPagesOwn = (route: string) => /^POST \/sibs\/pay\/|\/sibs\/pay\/{token}\//.test(route)
    const routes = [...readRoutes().keys()].filter((route) => !isPagesOwn(route))

    expect(Object.keys(OPERATIONS).sort()).toEqual(routes.sort())
  })

  it("gives each route the reply that its handler is typed with", () => {
    const handlers = readRoutes()

    for (const [route, { reply }] of Object.entries(OPERATIONS)) {
      if (typeof reply !== "string" || reply.includes("/")) continue
      expect(handlers.get(route)).toContain(`MedusaResponse<${reply}`)
    }
  })
})
