import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsEmailsResponse } from "../../../../types/emails"
import { reportEmails } from "../../../../use-cases/emails/report-emails"
import { services } from "../../../../use-cases/services"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsEmailsResponse>
): Promise<void> {
  res.json({ emails: await reportEmails(services()) })
}
