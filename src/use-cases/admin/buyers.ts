import type { SibsBuyer } from "../../domain/shopper/payer"
import type { Services } from "../services"

/** What the admin who asks may see. */
export type Reader = { mayReadOrders: boolean }

/** Whose a row is: its order's, or else that of what its attempt was to pay. */
type Subject = { order_id: string | null; attempt_id: string | null }

const SOURCES = ["order", "cart", "customer"] as const

/** Buyers are read from Medusa each time, so our tables hold no name and no e-mail address. */
export async function withBuyers<Row extends { buyer: SibsBuyer | null }>(
  { ledger, medusa }: Services,
  { mayReadOrders }: Reader,
  rows: Row[],
  subjectOf: (row: Row) => Subject
): Promise<Row[]> {
  if (!mayReadOrders) return rows
  const subjects = rows.map(subjectOf)
  const requests = await ledger.reports.ordersOfAttempts(subjects.map((one) => one.attempt_id))
  const buyers = new Map<number, SibsBuyer>()

  for (const source of SOURCES) {
    const ids = subjects.map(({ order_id, attempt_id }, index) =>
      buyers.has(index) ? null : { ...requests.get(attempt_id), order_id }[`${source}_id`]
    )
    const wanted = ids.flatMap((id) => id ?? [])
    const found = new Map(await medusa.readBuyers(source, wanted))
    for (const [index, id] of ids.entries()) {
      const buyer = id && found.get(id)
      if (buyer) buyers.set(index, buyer)
    }
  }
  return rows.map((row, index) => ({ ...row, buyer: buyers.get(index) ?? null }))
}
