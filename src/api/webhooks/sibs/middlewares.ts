import type {
  MedusaNextFunction,
  MedusaRequest,
  MedusaResponse,
  MiddlewareRoute,
} from "@medusajs/framework/http"

import { refuse } from "./refuse"

function allowOnlyPost(req: MedusaRequest, res: MedusaResponse, next: MedusaNextFunction): void {
  if (req.method === "POST") return next()
  res.setHeader("Allow", "POST")
  refuse(req, res, "wrong_method")
}

export const webhookMiddlewares: MiddlewareRoute[] = [
  // The body is bare base64, also when it is labelled as JSON, so the route reads it itself.
  { matcher: "/webhooks/sibs", bodyParser: false, middlewares: [allowOnlyPost] },
]
