import { fitText } from "./text"

/** SIBS takes a description of 70 characters. */
const MAX_LENGTH = 64

/** What the shop and its buyer call an order. It has no `#`, since each text adds its own. */
export function orderNumberOf(order: {
  display_id: number
  custom_display_id?: string | null
}): string {
  const own = fitText(order.custom_display_id ?? "", MAX_LENGTH).replace(/^#\s*/, "")
  return own || String(order.display_id)
}

/** The order that a row of the admin belongs to. */
export type SibsOrderFields = {
  order_id: string | null
  order_display_id: number | null
  /** The shop's own number (`custom_display_id`), or else Medusa's. */
  order_number: string | null
  /** The dashboard shows a draft on a page of its own. */
  order_is_draft: boolean
}

/** As far as the ledger knows them, which is all that is left of an order that was deleted. */
export function orderFields(
  row?: Pick<SibsOrderFields, "order_id" | "order_display_id">
): SibsOrderFields {
  const { order_id = null, order_display_id = null } = row ?? {}
  const order_number = order_display_id?.toString() ?? null
  return { order_id, order_display_id, order_number, order_is_draft: false }
}
