import { defineMiddlewares } from "@medusajs/framework/http"

import { adminMiddlewares } from "./admin/sibs/middlewares"
import { medusaRouteMiddlewares } from "./medusa-routes"
import { payPageMiddlewares } from "./sibs/middlewares"
import { storeMiddlewares } from "./store/sibs/middlewares"
import { webhookMiddlewares } from "./webhooks/sibs/middlewares"

export default defineMiddlewares({
  routes: [
    ...webhookMiddlewares,
    ...medusaRouteMiddlewares,
    ...adminMiddlewares,
    ...storeMiddlewares,
    ...payPageMiddlewares,
  ],
})
