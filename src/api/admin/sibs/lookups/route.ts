import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsLookupListResponse, SibsLookupResponse } from "../../../../types/lookups"
import { startLookup } from "../../../../use-cases/lookups/look-up"
import { services } from "../../../../use-cases/services"
import { readIds } from "./input/read-ids"
import { receiveInput } from "./input/receive-input"
import { InputRefusal } from "./input/refusals"
import type { AdminGetSibsLookupsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsLookupsParams>,
  res: MedusaResponse<SibsLookupListResponse>
): Promise<void> {
  res.json(await services().ledger.reports.listLookups(req.validatedQuery))
}

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsLookupResponse | Pick<InputRefusal, "type" | "code" | "message">>
): Promise<void> {
  try {
    const { content, fileName } = await receiveInput(req, res)
    res.json({ lookup: await startLookup(services(), await readIds(content), fileName) })
  } catch (error) {
    if (!(error instanceof InputRefusal) || error.code !== "too_large") throw error
    // The rest is read and dropped: a browser shows no reply until it has sent everything.
    req.resume()
    // Medusa has no type of error that becomes a 413.
    res.status(413).json({ type: error.type, code: error.code, message: error.message })
  }
}
