import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsEmailsResponse } from "../../../../types/emails"
import { doors } from "../../../../use-cases/doors"
import { reportEmails } from "../../../../use-cases/email/report-emails"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsEmailsResponse>
): Promise<void> {
  res.json({ emails: await reportEmails(doors()) })
}
