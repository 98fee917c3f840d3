import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

const BATCH = 16
const bodySchema = z.object({ ids: z.array(z.tuple([z.string(), z.string()])) })

/** The least that pays an order through Medusa's modules: no webhook, lock, Status call or event. */
export async function POST({ body, scope }: MedusaRequest, res: MedusaResponse): Promise<void> {
  const { ids } = bodySchema.parse(body)
  const payments = scope.resolve(Modules.PAYMENT)

  while (ids.length > 0) {
    const entries = ids.splice(0, BATCH).map(async ([order_id, sessionId]) => {
      const capture = (await payments.authorizePaymentSession(sessionId, {}))?.captures?.[0]
      if (!capture) throw new Error(`Medusa captured nothing for ${order_id}.`)
      const { id: reference_id, amount } = capture
      return { order_id, amount, currency_code: "eur", reference: "capture", reference_id }
    })
    await scope.resolve(Modules.ORDER).addOrderTransactions(await Promise.all(entries))
  }
  res.end()
}
