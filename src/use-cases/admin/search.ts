import { type Matches, NO_MATCHES, readSearch } from "../../domain/shared/search"
import { readBuyerSearch } from "../../domain/shopper/buyer-search"
import type { Paging } from "../../modules/sibs"
import type { Services } from "../services"
import type { Reader } from "./buyers"

type Searched<Page> = { page: Page & { search_capped?: boolean }; matches: Matches }

/**
 * Reads a list with what `q` finds in Medusa, looking further only while the list is empty: ids and
 * numbers, which have indexes; then the newest buyers; then all of them.
 */
export async function search<Page extends { count: number }>(
  { medusa }: Services,
  { mayReadOrders }: Reader,
  q: string | undefined,
  list: (matches: Matches) => Promise<Page>
): Promise<Searched<Page>> {
  if (!q) return { page: await list(NO_MATCHES), matches: NO_MATCHES }

  const buyer = mayReadOrders ? readBuyerSearch(q) : null
  const phone = buyer?.kind === "phone" ? buyer : null
  const orderIds = await medusa.findOrdersByOwnNumber(readSearch(q).ownNumbers)
  const phoneEnd = phone?.digits ?? null
  // A whole phone waits for the next step, as it may also be in the address of other orders.
  const exact = { ...NO_MATCHES, orderIds, phoneEnd: phone?.isWhole ? null : phoneEnd }
  const page = await list(exact)
  if (!buyer || page.count > 0) return { page, matches: exact }

  const among = async (scope: "newest" | "all"): Promise<Searched<Page>> => {
    const { isCapped, ...found } = await medusa.findBuyers(buyer, scope)
    const matches = { ...found, phoneEnd, orderIds: [...orderIds, ...found.orderIds] }
    return { page: { ...(await list(matches)), search_capped: isCapped }, matches }
  }
  const newest = await among("newest")
  // A few digits are more likely a number that was mistyped, and match too many buyers to help.
  const goesOn = newest.page.count === 0 && newest.page.search_capped && phone?.isWhole !== false
  return goesOn ? among("all") : newest
}

/** For an export, which is to have the rows of its list. */
export async function findMatches(
  services: Services,
  reader: Reader,
  q: string | undefined,
  list: (query: Paging & { matches: Matches }) => Promise<{ count: number }>
): Promise<Matches> {
  if (!q) return NO_MATCHES
  const count = (matches: Matches): ReturnType<typeof list> =>
    list({ matches, offset: 0, limit: 0 })
  return (await search(services, reader, q, count)).matches
}
