import type { PromotionRevert } from "../../../domain/orders/giving-back"
import { type Db, promotionReverts } from "../db/rows"

export async function find(db: Db, orderId: string): Promise<PromotionRevert | null> {
  return (await promotionReverts(db).where({ id: orderId }).first()) ?? null
}

export async function listBegun(db: Db): Promise<PromotionRevert[]> {
  return promotionReverts(db).whereRaw("state = 'begun'")
}

export async function save(db: Db, { id, state, before }: PromotionRevert): Promise<void> {
  await promotionReverts(db).insert({ id, state, before }).onConflict("id").merge()
}

export async function forget(db: Db, orderId: string): Promise<void> {
  await promotionReverts(db).where({ id: orderId, state: "begun" }).delete()
}
