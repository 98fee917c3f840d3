import type { MedusaResponse } from "@medusajs/framework/http"

import { readRefusal } from "../../../domain/shared/refusals"

/** Adds a refusal's `details` to its reply. Medusa's error handler, which writes that, drops them. */
export function withDetails<Request, Response extends MedusaResponse>(
  handle: (req: Request, res: Response) => Promise<void>
): typeof handle {
  return (req, res) =>
    handle(req, res).catch((error: unknown) => {
      const details = readRefusal(error)?.details
      const json = res.json.bind(res)
      res.json = (body) => json(Object.assign({}, body, { details }))
      throw error
    })
}
