import type { MedusaResponse } from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

// Errors that come out of a workflow are plain objects, so they are known by their shape.
const detailed = z.object({ type: z.literal("not_allowed"), details: z.looseObject({}) })

/** Adds a refusal's `details` to its reply. Medusa's error handler, which writes that, drops them. */
export function withDetails<Request, Response extends MedusaResponse>(
  handle: (req: Request, res: Response) => Promise<void>
): typeof handle {
  return (req, res) =>
    handle(req, res).catch((error: unknown) => {
      const details = detailed.safeParse(error).data?.details
      const json = res.json.bind(res)
      res.json = (body) => json(Object.assign({}, body, { details }))
      throw error
    })
}
