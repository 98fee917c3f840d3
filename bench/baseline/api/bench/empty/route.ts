import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

/** The least that a Medusa route can do. */
export function POST(_req: MedusaRequest, res: MedusaResponse): void {
  res.end()
}
