import { type CartContents, contentsSchema } from "../../../domain/carts/contents"
import { cartCopies, type Db } from "../db/rows"

export { readHeld } from "../db/cart-holds"

/** By the attempt's id. Erasure, retention and earlier releases leave attempts with none. */
export async function read(db: Db, attemptIds: string[]): Promise<Map<string, CartContents>> {
  if (attemptIds.length === 0) return new Map()
  const rows = await cartCopies(db).whereIn("id", attemptIds).select("id", "contents")
  return new Map(rows.map(({ id, contents }) => [id, contentsSchema.parse(contents)]))
}
