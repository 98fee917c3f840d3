import { validateAndTransformBody, type MiddlewareRoute } from "@medusajs/framework/http"

import { forbidCaching } from "./helpers"
import { StoreRetrySibsPayment } from "./validators"

export const storeMiddlewares: MiddlewareRoute[] = [
  { matcher: "/store/sibs/payments", middlewares: [forbidCaching] },
  {
    matcher: "/store/sibs/payments/:token/retry",
    methods: ["POST"],
    middlewares: [validateAndTransformBody(StoreRetrySibsPayment)],
  },
]
