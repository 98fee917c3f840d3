import type { SibsOrderFields } from "../../domain/shared/order-number"
import type { Services } from "../services"

/** Read from Medusa each time, since a shop may number an order late, and a draft is converted. */
export async function withOrderLabels<Row extends SibsOrderFields>(
  { medusa }: Services,
  rows: Row[]
): Promise<Row[]> {
  const labels = await medusa.readOrderLabels(rows.flatMap(({ order_id }) => order_id ?? []))
  return rows.map((row) => ({ ...row, ...labels.get(row.order_id) }))
}
