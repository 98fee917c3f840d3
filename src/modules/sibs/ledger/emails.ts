import type { NewEmail } from "../../../domain/shopper/email-records"
import type { SibsEmails } from "../../../types/emails"
import { oweEmail } from "../db/emails"
import { type Claim, emailQueue } from "../db/queue"
import { type Db, emails } from "../db/rows"
import { wakeOnCommit } from "../db/wakes"

/** For an e-mail that a person asked for, and that tells of no change. */
export async function owe(db: Db, email: NewEmail, now: Date): Promise<void> {
  await oweEmail(db, email, now)
  wakeOnCommit(db)
}

export async function finish(db: Db, { id }: Claim): Promise<void> {
  await emails(db).where({ id }).delete()
}

export const { putBack } = emailQueue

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
