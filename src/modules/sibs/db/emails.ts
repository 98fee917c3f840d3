import { after } from "../../../domain/shared/time"
import type { NewEmail } from "../../../domain/shopper/email-records"
import { type Db, emails } from "./rows"

/** Call it in the database transaction of the change that the e-mail tells of. */
export async function oweEmail(
  trx: Db,
  { delay_ms, ...email }: NewEmail,
  now: Date
): Promise<void> {
  await emails(trx)
    .insert({ ...email, due_at: after(now, delay_ms) })
    .onConflict("id")
    .ignore()
}
