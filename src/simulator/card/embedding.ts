import { z } from "@medusajs/framework/zod"
import { formContextOf } from "../api/replies"
import { methodSchema, type Transaction } from "../books/transaction"
import { parseJson } from "../http"
import { Refusal } from "../refusal"

const json = z.string().transform(parseJson)

const attributesSchema = z.object({
  "spg-context": z.string(),
  "spg-signature": z.string().optional(),
  "spg-style": json.pipe(z.object({})).optional(),
  "spg-config": json.pipe(
    z.object({
      paymentMethodList: z.array(methodSchema),
      amount: z.object({ value: z.number(), currency: z.literal("EUR") }),
      language: z.string().min(2),
      redirectUrl: z.url({ protocol: /^https?$/ }),
    })
  ),
})

/** Checks the attributes of `form.paymentSPG` against the checkout, and gives the language. */
export function checkEmbedding(query: URLSearchParams, transaction: Transaction): "en" | "pt" {
  const attributes = attributesSchema.parse(Object.fromEntries(query))
  const { amount, language, paymentMethodList } = attributes["spg-config"]

  if (attributes["spg-context"] !== formContextOf(transaction)) {
    throw new Refusal(400, "spg-context is not this checkout's formContext")
  }
  if ((attributes["spg-signature"] ?? transaction.signature) !== transaction.signature) {
    throw new Refusal(400, "spg-signature is not this checkout's transactionSignature")
  }
  if (amount.value !== transaction.amountCents / 100) {
    throw new Refusal(400, "The amount in spg-config is not this checkout's")
  }
  if (!paymentMethodList.includes("CARD") || !transaction.offeredMethods.includes("CARD")) {
    throw new Refusal(400, "Both the checkout and spg-config must offer CARD")
  }
  return language.toLowerCase().startsWith("pt") ? "pt" : "en"
}
