import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import type { CreditEntry, UnreturnedCredit } from "../domain/orders/giving-back"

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

/** All entries of the accounts that a cart drew on, from the oldest. */
export async function listCreditEntries(
  container: MedusaContainer,
  cartId: string
): Promise<CreditEntry[]> {
  if (!hasStoreCredit(container)) return []
  const module = container.resolve<StoreCreditModule>(STORE_CREDIT)
  const list = async (filters: object) =>
    entriesSchema.parse(
      await module.listAccountTransactions(filters, { order: { created_at: "ASC", id: "ASC" } })
    )

  const ofCart = await list({ reference: "cart", reference_id: cartId })
  if (ofCart.length === 0) return []
  const entries = await list({ account_id: ofCart.map((entry) => entry.account_id) })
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
