import type { Config } from "../../../domain/accounts/config"
import { isTestMoney } from "../../../domain/accounts/modes"
import { BOOKS_TIME_ZONE, lisbonDay, lisbonMidnight } from "../../../domain/shared/lisbon"
import { toEuros } from "../../../domain/shared/money"
import { after, DAY } from "../../../domain/shared/time"
import type { SibsDailyTally, SibsStatistics } from "../../../types/statistics"
import { attempts, type Db } from "../db/rows"
import { readDailyMoney } from "./daily-money"

const DAYS_SHOWN = 30

/** Of a `sibs_transaction` with money: no notification ever reported that money. */
export const NEVER_NOTIFIED = `(moved_by IS DISTINCT FROM 'webhook' AND NOT EXISTS (
  SELECT FROM sibs_notification notification
  WHERE notification.spg_transaction_id = sibs_transaction.spg_transaction_id
    AND notification.claim IN ('held', 'taken') AND notification.deleted_at IS NULL
))`

const HAS_MONEY = "state IN ('paid', 'authorized')"

/** For a hold that has ended, this is `taken` of `figuresOf`. A test holds the two equal. */
const PAID_CENTS = `CASE WHEN state = 'paid' AND outcome = 'held' THEN (
  SELECT coalesce(sum(amount_cents), 0) FROM sibs_operation
  WHERE transaction_id = sibs_transaction.id AND kind = 'capture' AND state = 'succeeded'
    AND deleted_at IS NULL
) ELSE amount_cents END`

type TallyRow = Omit<SibsDailyTally, "paid_amount"> & { paid_cents: string }

export async function readStatistics(db: Db, config: Config, now: Date): Promise<SibsStatistics> {
  // Counted in UTC, where every day is 24 hours long.
  const today = new Date(lisbonDay(now))
  const days = Array.from({ length: DAYS_SHOWN }, (_, index) =>
    lisbonDay(after(today, (index + 1 - DAYS_SHOWN) * DAY))
  )
  const since = lisbonMidnight(lisbonDay(now), 1 - DAYS_SHOWN)

  const testIds = config.allCredentials.map(({ id }) => id).filter((id) => isTestMoney(config, id))

  const rows = await attempts(db)
    .whereNotIn("account_id", testIds)
    .where("created_at", ">=", since)
    .select<TallyRow[]>(
      db.raw(
        `(created_at AT TIME ZONE ?)::date::text AS day, method,
        count(*) FILTER (WHERE ${HAS_MONEY})::int AS paid,
        count(*) FILTER (WHERE state IN ('pending', 'uncertain'))::int AS open,
        count(*) FILTER (WHERE state IN ('declined', 'failed', 'expired', 'canceled'))::int AS unpaid,
        count(*) FILTER (WHERE ${HAS_MONEY} AND ${NEVER_NOTIFIED})::int AS found_by_polling,
        coalesce(sum(${PAID_CENTS}) FILTER (WHERE ${HAS_MONEY}), 0) AS paid_cents`,
        [BOOKS_TIME_ZONE]
      )
    )
    .groupBy("day", "method")
    .orderBy(["day", "method"])

  return {
    days,
    tallies: rows.map(({ paid_cents, ...tally }) => ({
      ...tally,
      paid_amount: toEuros(Number(paid_cents)),
    })),
    money: await readDailyMoney(db, since, testIds),
  }
}
