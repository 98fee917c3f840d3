import {
  authenticate,
  validateAndTransformBody,
  type MiddlewareRoute,
} from "@medusajs/framework/http"

import { forbidCaching } from "./helpers"
import { StoreCreateSibsPaymentMethod } from "./payment-methods/validators"
import { StoreRetrySibsPayment } from "./validators"

export const storeMiddlewares: MiddlewareRoute[] = [
  { matcher: "/store/sibs/payments", middlewares: [forbidCaching] },
  {
    matcher: "/store/sibs/payments/:token/retry",
    methods: ["POST"],
    middlewares: [validateAndTransformBody(StoreRetrySibsPayment)],
  },
  {
    matcher: "/store/sibs/payment-methods",
    middlewares: [forbidCaching, authenticate("customer", ["session", "bearer"])],
  },
  {
    matcher: "/store/sibs/payment-methods",
    methods: ["POST"],
    middlewares: [validateAndTransformBody(StoreCreateSibsPaymentMethod)],
  },
]
