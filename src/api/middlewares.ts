import { defineMiddlewares } from "@medusajs/framework/http"

import { paymentMiddlewares } from "./admin/payments/middlewares"
import { deskMiddlewares } from "./admin/sibs/middlewares"
import { payPageMiddlewares } from "./sibs/middlewares"
import { storeMiddlewares } from "./store/sibs/middlewares"
import { webhookMiddlewares } from "./webhooks/sibs/middlewares"

export default defineMiddlewares({
  routes: [
    ...webhookMiddlewares,
    ...paymentMiddlewares,
    ...deskMiddlewares,
    ...storeMiddlewares,
    ...payPageMiddlewares,
  ],
})
