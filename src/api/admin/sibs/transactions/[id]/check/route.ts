import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../../modules/sibs"
import {
  findTransactionId,
  retrieveTransaction,
} from "../../../../../../modules/sibs/desk/transactions"
import type { SibsTransactionResponse } from "../../../../../../types/transactions"
import { checkSibsTransactionWorkflow } from "../../../../../../workflows"

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  const { db } = resolveSibs(req.scope)
  const id = await findTransactionId(db, String(req.params.id))

  await checkSibsTransactionWorkflow(req.scope).run({ input: { id } })
  res.json(await retrieveTransaction(db, id))
}
