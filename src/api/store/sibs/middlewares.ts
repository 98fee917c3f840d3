import {
  authenticate,
  validateAndTransformBody,
  validateAndTransformQuery,
  type MedusaRequestHandler,
  type MiddlewareRoute,
} from "@medusajs/framework/http"

import { StoreCreateSibsPaymentMethod } from "./payment-methods/validators"
import { StoreGetSibsMethodsParams, StoreRetrySibsPayment } from "./validators"

const forbidCaching: MedusaRequestHandler = (_req, res, next) => {
  res.setHeader("Cache-Control", "no-store")
  next()
}

export const storeMiddlewares: MiddlewareRoute[] = [
  {
    matcher: "/store/sibs/methods",
    methods: ["GET"],
    middlewares: [forbidCaching, validateAndTransformQuery(StoreGetSibsMethodsParams, {})],
  },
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
