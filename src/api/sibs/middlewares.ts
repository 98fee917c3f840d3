import type { MiddlewareRoute } from "@medusajs/framework/http"

export const payPageMiddlewares: MiddlewareRoute[] = [
  { matcher: "/sibs/pay/:token", methods: ["POST"], bodyParser: { sizeLimit: "2kb" } },
]
