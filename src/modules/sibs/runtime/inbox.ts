import { createHash } from "node:crypto"

import type { Gist } from "../../../domain/attempts/report"
import { fitText } from "../../../domain/shared/text"
import { newId } from "../db/ids"
import { type Db, rawRows } from "../db/rows"
import { wakeOnCommit } from "../db/wakes"
import type { Counters } from "./counters"

const MAX_BATCH = 500
/** This many deliveries in one commit are a burst, which is over once none has followed for a while. */
const BURST_SIZE = 8
const BURST_ENDS_AFTER_MS = 100

export type Received = { notificationID: string | number; plaintext: string; gist: Gist }

type Delivery = { webhook: Received; resolve: () => void; reject: (error: unknown) => void }

/** Stores notifications. Those that arrive during a commit share the next one. */
export class Inbox {
  private readonly waiting: Delivery[] = []
  private isWriting = false
  private burstEndsAt = 0

  constructor(
    private readonly db: Db,
    private readonly counters: Counters
  ) {}

  get isInBurst(): boolean {
    return performance.now() < this.burstEndsAt
  }

  /** Resolves only once the row is committed. */
  store(webhook: Received): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ webhook, resolve, reject })
      if (!this.isWriting) void this.writeWaiting()
    })
  }

  private async writeWaiting(): Promise<void> {
    this.isWriting = true
    while (this.waiting.length > 0) await this.write(this.waiting.splice(0, MAX_BATCH))
    this.isWriting = false
  }

  private async write(batch: Delivery[]): Promise<void> {
    if (batch.length >= BURST_SIZE) this.burstEndsAt = performance.now() + BURST_ENDS_AFTER_MS
    try {
      const fresh = await insertNotifications(this.db, batch)
      if (fresh > 0) wakeOnCommit(this.db)
      if (fresh < batch.length) this.counters.count("redelivery", batch.length - fresh)
      for (const delivery of batch) delivery.resolve()
    } catch (error) {
      // If the database answered, one row may be at fault, and the others must not suffer for it.
      if (batch.length > 1 && isRefusalByDatabase(error)) {
        for (const delivery of batch) await this.write([delivery])
      } else {
        for (const delivery of batch) delivery.reject(error)
      }
    }
  }
}

/** Gives the number of notifications that were not stored before. */
async function insertNotifications(db: Db, batch: Delivery[]): Promise<number> {
  const rows = new Map<string, { deliveries: number; [column: string]: unknown }>()
  for (const { webhook } of batch) {
    const notification_id = storableId(String(webhook.notificationID))
    const known = rows.get(notification_id)
    if (known) {
      known.deliveries += 1
      continue
    }
    const { gist } = webhook
    rows.set(notification_id, {
      id: newId("sibsntf"),
      notification_id,
      spg_transaction_id: gist.transaction_id,
      payment_status: gist.word,
      claim: gist.subject === "payment" ? gist.outcome : null,
      payload: webhook.plaintext,
      deliveries: 1,
    })
  }

  // Ordered, so that two processes lock the same duplicates in the same order.
  const stored = await rawRows<{ id: string; notification_id: string }>(
    db,
    `insert into sibs_notification
       (id, notification_id, spg_transaction_id, payment_status, claim, payload, deliveries,
        last_delivered_at, due_at)
     select *, now(), now() from json_to_recordset(:rows) as batch
       (id text, notification_id text, spg_transaction_id text, payment_status text, claim text,
        payload text, deliveries int)
     order by notification_id
     on conflict (notification_id) where deleted_at is null do update
       set deliveries = sibs_notification.deliveries + excluded.deliveries,
           last_delivered_at = now()
     returning id, notification_id`,
    { rows: JSON.stringify([...rows.values()]) }
  )
  return stored.filter((row) => rows.get(row.notification_id)?.id === row.id).length
}

/** An id that an index could not hold keeps its start, and stays unique through a hash. */
function storableId(id: string): string {
  if (/^[\x20-\x7e]{1,200}$/.test(id) || fitText(id, 200) === id) return id
  return `${fitText(id, 100)}#${createHash("sha256").update(id, "utf16le").digest("hex")}`
}

function isRefusalByDatabase(error: unknown): boolean {
  return typeof error === "object" && error !== null && "severity" in error
    ? error.severity === "ERROR"
    : false
}
