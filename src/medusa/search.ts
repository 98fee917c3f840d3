import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"

import type { Matches } from "../domain/shared/search"
import type { BuyerSearch } from "../domain/shopper/buyer-search"

const MOST_MATCHES = 500
/** Medusa has no index on names, so a search reads this many orders before it reads all. */
const NEWEST = 10_000

type Table = "customer" | "order" | "order_address" | "cart" | "cart_address"
type Scope = "newest" | "all"
type Found = { ids: string[]; isCapped: boolean }

const OF_ADDRESS = { name: ["first_name", "last_name", "company"], phone: ["phone"] }

/** Each table is read alone. Given a join, PostgreSQL would read every address, however few orders. */
const FIELDS: Record<Table, Partial<Record<BuyerSearch["kind"], string[]>>> = {
  customer: {
    name: ["first_name", "last_name", "company_name"],
    email: ["email"],
    phone: ["phone"],
  },
  // Words or last digits may also be part of the shop's own number.
  order: { name: ["email", "custom_display_id"], email: ["email"], phone: ["custom_display_id"] },
  order_address: OF_ADDRESS,
  cart: { name: ["email"], email: ["email"] },
  cart_address: OF_ADDRESS,
}

export function findOrdersByOwnNumber(
  container: MedusaContainer,
  numbers: string[]
): Promise<string[]> {
  return newestIds(container, "order", { custom_display_id: numbers })
}

/** `isCapped`: there may be older matches than these. */
export async function findBuyers(
  container: MedusaContainer,
  search: BuyerSearch,
  scope: Scope
): Promise<Omit<Matches, "phoneEnd"> & { isCapped: boolean }> {
  // Guests are customers too, and indexes lead from an e-mail address to all that one has bought.
  const email = search.kind === "email" && [search.address, search.address.toLowerCase()]
  const owners = email ? await newestIds(container, "customer", { email }) : []
  const customers = await scan(container, "customer", search, scope)
  const customerIds = [...owners, ...customers.ids]

  async function purchases(table: "order" | "cart"): Promise<Found> {
    const own = await scan(container, table, search, scope)
    const addresses = await scan(container, `${table}_address`, search, scope)
    const $or = [
      { id: own.ids },
      { customer_id: customerIds },
      { billing_address_id: addresses.ids },
      { shipping_address_id: addresses.ids },
    ].filter((filter) => Object.values(filter).flat().length > 0)
    const ids = $or.length > 0 ? await newestIds(container, table, { $or }) : []
    const mayMiss = owners.length === 0 && [customers, own, addresses].some((one) => one.isCapped)
    return { ids, isCapped: mayMiss || ids.length === MOST_MATCHES }
  }

  const [orders, carts] = await Promise.all([purchases("order"), purchases("cart")])
  const isCapped = orders.isCapped || carts.isCapped
  return { customerIds, orderIds: orders.ids, cartIds: carts.ids, isCapped }
}

async function scan(
  container: MedusaContainer,
  table: Table,
  { kind, patterns }: BuyerSearch,
  scope: Scope
): Promise<Found> {
  const fields = FIELDS[table][kind]
  if (!fields) return { ids: [], isCapped: false }

  // An order or a cart has two addresses.
  const skip = table.endsWith("_address") ? 2 * NEWEST : NEWEST
  const [tooOld] = scope === "all" ? [] : await newestIds(container, table, {}, { skip, take: 1 })
  const $and = patterns.map(($re) => ({ $or: fields.map((field) => ({ [field]: { $re } })) }))
  const ids = await newestIds(container, table, { $and, ...(tooOld && { id: { $gt: tooOld } }) })
  return { ids, isCapped: tooOld !== undefined || ids.length === MOST_MATCHES }
}

/** Not through Query, which also counts the whole table when it is given a `skip`. */
async function newestIds(
  container: MedusaContainer,
  table: Table,
  filters: Record<string, unknown>,
  page: { skip?: number; take: number } = { take: MOST_MATCHES }
): Promise<string[]> {
  const config = { ...page, select: ["id"], order: { id: "DESC" } }
  const list = {
    customer: () => container.resolve(Modules.CUSTOMER).listCustomers(filters, config),
    order: () => container.resolve(Modules.ORDER).listOrders(filters, config),
    order_address: () => container.resolve(Modules.ORDER).listOrderAddresses(filters, config),
    cart: () => container.resolve(Modules.CART).listCarts(filters, config),
    cart_address: () => container.resolve(Modules.CART).listAddresses(filters, config),
  }
  return (await list[table]()).map(({ id }) => id)
}
