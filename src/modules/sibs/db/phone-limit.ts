import { type PhoneLimit, tooManyRequests } from "../../../domain/attempts/retries"
import { attempts, type Db } from "./rows"

/** Call it in the transaction that records the attempt: others for that phone wait for its end. */
export async function refuseOverLimit(trx: Db, phone: string, limit: PhoneLimit): Promise<void> {
  await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_phone'), hashtext(?))", [phone])
  const unpaid = await attempts(trx)
    .where({ phone, received_cents: null })
    .whereIn("account_id", limit.credentialsIds)
    .whereRaw("created_at > now() - interval '1 hour'")
    // What failed before it started never reached the phone.
    .whereRaw("(state <> 'failed' or started_at is not null)")
    .limit(limit.perHour)
    .pluck("id")
  if (unpaid.length >= limit.perHour) throw tooManyRequests()
}
