import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import type { Need } from "../domain/carts/obstacles"
import type { CreditEntry, UnreturnedCredit } from "../domain/orders/giving-back"
import { toCents } from "../domain/shared/money"
import { STORE_CREDIT_LINES } from "./loyalty"
import { queryRows } from "./query"

/** The loyalty plugin's module, which keeps the balances of gift cards too. */
const STORE_CREDIT = "store_credit"

/** An entry made in the admin has the kind of its author as its reference. */
const AUTHORS = ["user", "api-key"]

type Credit = {
  account_id: string
  amount: number
  reference: string
  reference_id: string
  note: string
}

/** What we use of that module. A store need not have it, so its types cannot be imported. */
type StoreCreditModule = {
  listAccountTransactions(filters: object, config?: object): Promise<unknown>
  creditAccounts(credits: Credit[]): Promise<unknown>
}

const entriesSchema = z.array(
  z.object({
    account_id: z.string(),
    type: z.enum(["credit", "debit"]),
    amount: z.number(),
    reference: z.string(),
    reference_id: z.string(),
  })
)

export function hasStoreCredit(container: MedusaContainer): boolean {
  return container.hasRegistration(STORE_CREDIT)
}

async function listEntries(
  container: MedusaContainer,
  filters: object
): Promise<z.infer<typeof entriesSchema>> {
  const module = container.resolve<StoreCreditModule>(STORE_CREDIT)
  const config = { order: { created_at: "ASC", id: "ASC" } }
  return entriesSchema.parse(await module.listAccountTransactions(filters, config))
}

const giftCardSchema = z.object({
  id: z.string(),
  expires_at: z.coerce.date().nullish(),
  store_credit_account: z.object({ id: z.string() }).nullish(),
})

/** What a cart's credit lines would debit, in cents. Its own earlier debits count as returned. */
export async function listCreditNeeds(
  container: MedusaContainer,
  cartId: string,
  lines: { amount: number; reference?: string | null; reference_id?: string | null }[]
): Promise<Need[]> {
  const debits = lines.filter(({ reference }) => STORE_CREDIT_LINES.includes(reference))
  if (debits.length === 0 || !hasStoreCredit(container)) return []
  const fields = ["id", "expires_at", "store_credit_account.id"]
  const filters = { id: debits.map(({ reference_id }) => reference_id) }
  const cards = await queryRows(container, { entity: "gift_card", fields, filters }, giftCardSchema)

  return Promise.all(
    debits.map(async ({ amount: wanted, reference_id }) => {
      const card = cards.find(({ id }) => id === reference_id)
      const key = card?.store_credit_account?.id ?? reference_id ?? ""
      const balance = (await listEntries(container, { account_id: key }))
        .filter((entry) => entry.reference_id !== cartId)
        .reduce((total, { type, amount }) => total + (type === "credit" ? amount : -amount), 0)
      const isExpired = card?.expires_at && card.expires_at.getTime() <= Date.now()
      return { kind: "credit", key, name: "", wanted, left: isExpired ? 0 : toCents(balance) }
    })
  )
}

/** All entries of the accounts that a cart drew on, from the oldest. */
export async function listCreditEntries(
  container: MedusaContainer,
  cartId: string
): Promise<CreditEntry[]> {
  if (!hasStoreCredit(container)) return []
  const ofCart = await listEntries(container, { reference: "cart", reference_id: cartId })
  if (ofCart.length === 0) return []
  const entries = await listEntries(container, {
    account_id: ofCart.map((entry) => entry.account_id),
  })
  return entries.map(({ reference, ...entry }) => ({
    ...entry,
    is_by_hand: AUTHORS.includes(reference),
  }))
}

/** The new entries name the cart, so they are their own record of having been made. */
export async function creditAccounts(
  container: MedusaContainer,
  cartId: string,
  credits: readonly UnreturnedCredit[]
): Promise<void> {
  if (credits.length === 0) return
  await container.resolve<StoreCreditModule>(STORE_CREDIT).creditAccounts(
    credits.map(({ account_id, amount }) => ({
      account_id,
      amount,
      reference: "cart",
      reference_id: cartId,
      note: "Returned: the purchase was not completed",
    }))
  )
}
