import { after, HOUR, SECOND } from "../../../domain/shared/time"
import { type Db, notifications, attempts } from "../db/rows"
import { NEVER_NOTIFIED } from "./statistics"
import { readWorkload, type Workload } from "./workload"

/** Enough to hold a few of each account that is in use. */
const LATEST_PAYMENTS = 100
const LATEST_ATTEMPTS = 1000
/** A poll often learns of a payment just before its notification lands. */
const NOTIFICATION_GRACE_MS = 30 * SECOND
/** SIBS may repeat a notification by accident, but not this often. A partial index has it too. */
const INSISTENT_DELIVERIES = 4

/** What the ledger says of the plugin's health. */
export type Vitals = Workload & {
  /** Newest first. */
  latestPayments: { account_id: string; paid_at: Date; silent: boolean }[]
  paymentReceived: boolean
  /** An acknowledged notification was delivered yet again within the last hour. */
  notificationsReturn: boolean
  lastHour: { attempts: number; declined: number }
}

export async function readVitals(db: Db, now: Date): Promise<Vitals> {
  const latestPayments = await attempts(db)
    .where("paid_at", "<", after(now, -NOTIFICATION_GRACE_MS))
    .orderBy("paid_at", "desc")
    .limit(LATEST_PAYMENTS)
    .select<Vitals["latestPayments"]>(
      "account_id",
      "paid_at",
      db.raw(`${NEVER_NOTIFIED} AS silent`)
    )
  const anyPayment = await attempts(db).whereNotNull("paid_at").orderBy("paid_at").first("id")
  const returning = await notifications(db)
    .where("deliveries", ">=", INSISTENT_DELIVERIES)
    .where("last_delivered_at", ">", after(now, -HOUR))
    .orderBy("last_delivered_at")
    .first("id")
  const states = await attempts(db)
    .where("created_at", ">", after(now, -HOUR))
    .orderBy("created_at", "desc")
    .limit(LATEST_ATTEMPTS)
    .pluck("state")

  return {
    ...(await readWorkload(db)),
    latestPayments,
    paymentReceived: anyPayment !== undefined,
    notificationsReturn: returning !== undefined,
    lastHour: {
      attempts: states.length,
      declined: states.filter((state) => state === "declined").length,
    },
  }
}
