import type { OwedEmail } from "../../../domain/shopper/email-records"
import type { SibsEmails } from "../../../types/emails"
import { type Claim, type Claimed, emailQueue } from "../db/queue"
import { type Db, emails } from "../db/rows"

export async function finish(db: Db, { id }: Claim): Promise<void> {
  await emails(db).where({ id }).delete()
}

export async function postpone(db: Db, claimed: Claim, until: Date): Promise<void> {
  await emailQueue.release(db, claimed, { due_at: until })
}

export async function recordFailure(
  db: Db,
  claimed: Claimed<OwedEmail>,
  error: string,
  retryAt: Date
): Promise<void> {
  const failures = claimed.failures + 1
  await emailQueue.release(db, claimed, { due_at: retryAt, failures, last_error: error })
}

export async function summarizeFailing(
  db: Db
): Promise<Pick<SibsEmails, "waiting" | "last_error">> {
  const [newest] = await emails(db)
    .where("failures", ">", 0)
    .orderBy("updated_at", "desc")
    .limit(1)
    .select<{ waiting: number; last_error: string }[]>(
      "last_error",
      db.raw("(count(*) over ())::int as waiting")
    )
  return newest ?? { waiting: 0, last_error: null }
}
