import { setTimeout as sleep } from "node:timers/promises"

import { z } from "@medusajs/framework/zod"

import { orderFields } from "../../domain/shared/order-number"
import type { Services } from "../services"

const GATHER_MS = 100

const aboutOrder = z.looseObject({
  order_id: z.string().nullable(),
  order_display_id: z.number().nullable(),
})

export async function emitEvents({ ledger, medusa }: Services): Promise<void> {
  const hasMore = await ledger.outbox.drain(async (events) => {
    const parsed = events.map((event) => ({
      ...event,
      about: aboutOrder.safeParse(event.data).data,
    }))
    const labels = await medusa.readOrderLabels(
      parsed.flatMap(({ about }) => about?.order_id ?? [])
    )
    await medusa.emit(
      parsed.map(({ name, data, about }) => {
        if (!about) return { name, data }
        const { order_number } = labels.get(about.order_id) ?? orderFields(about)
        return { name, data: { ...about, order_number } }
      })
    )
  })
  // Keeps the lane for a moment, so that a run of payments shares its batches.
  if (!hasMore) await sleep(GATHER_MS)
}

export async function announceMovements({ ledger, clock }: Services): Promise<void> {
  const hasMore = await ledger.movements.announce(await ledger.settings.current(), clock.now())
  if (!hasMore) await sleep(GATHER_MS)
}
