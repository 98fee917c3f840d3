import type {
  MedusaNextFunction,
  MedusaRequest,
  MedusaResponse,
  MiddlewareRoute,
} from "@medusajs/framework/http"

/** The address holds the shopper's token, so it must reach no cache, index or other site. */
function keepPrivate(_req: MedusaRequest, res: MedusaResponse, next: MedusaNextFunction): void {
  res.set({
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Robots-Tag": "noindex, nofollow",
    "X-Content-Type-Options": "nosniff",
  })
  next()
}

export const payPageMiddlewares: MiddlewareRoute[] = [
  { matcher: "/sibs/pay", middlewares: [keepPrivate] },
  { matcher: "/sibs/pay/:token", methods: ["POST"], bodyParser: { sizeLimit: "2kb" } },
]
