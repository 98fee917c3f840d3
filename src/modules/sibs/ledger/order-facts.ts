import type { LedgerFacts } from "../../../domain/orders/facts"
import type { Attempt, PaymentRequest } from "../../../domain/shared/records"
import { batchedRead } from "../../../utils/batched"
import { type Db, rawRows } from "../db/rows"

type Read = { id: string; attached_request_ids: string[] | null } & {
  [Name in keyof LedgerFacts]: LedgerFacts[Name] | null
}

const readRows = batchedRead((db: Db, ids) =>
  rawRows<Read>(
    db,
    `select own.id, facts.* from sibs_payment_request own, lateral (
       with request as (
         select * from sibs_payment_request
          where deleted_at is null
            and (id = own.id or order_id = own.order_id or cart_id = own.cart_id)),
       attempt as (
         select * from sibs_transaction
          where deleted_at is null and request_id = any(array(select id from request)))
       select (select json_agg(r order by id) from request r) as requests,
              (select json_agg(a order by id) from attempt a) as attempts,
              (select json_agg(o order by created_at) from sibs_operation o
                where deleted_at is null
                  and transaction_id = any(array(select id from attempt))) as operations,
              (select json_agg(p) from sibs_problem p
                where deleted_at is null and resolution is distinct from 'cleared'
                  and transaction_id = any(array(select id from attempt))) as problems,
              (select array_agg(distinct request_id) from sibs_transaction
                where deleted_at is null and origin_request_id = any(array(select id from request))
                  and request_id <> all(array(select id from request))) as attached_request_ids,
              exists(select from sibs_notification
                      where deleted_at is null and status || '' = 'received'
                        and claim in ('held', 'taken')
                        and transaction_id = any(array(select id from attempt))) as is_money_claimed
      ) facts where own.id = any(:ids)`,
    { ids }
  )
)

/** Our side of the order or cart that a request is for. One statement, so it is of one moment. */
export async function read(db: Db, requestId: string): Promise<LedgerFacts> {
  const found = await readRows(db, requestId)
  const attached_to: LedgerFacts[] = []
  for (const id of found?.attached_request_ids ?? []) {
    if (attached_to.some(({ requests }) => requests.some((one) => one.id === id))) continue
    attached_to.push(toFacts(await readRows(db, id), id))
  }
  return { ...toFacts(found, requestId), attached_to }
}

function toFacts(found: Read | null | undefined, requestId: string): LedgerFacts {
  const [first, ...others] = withDates(found?.requests ?? null)
  if (!found || !first) throw new Error(`The payment request ${requestId} is missing.`)
  const requests: LedgerFacts["requests"] = [first, ...others]

  return {
    requests,
    attempts: withDates(found.attempts).map((attempt) => withItsPayment(attempt, requests)),
    operations: withDates(found.operations),
    problems: withDates(found.problems),
    is_money_claimed: found.is_money_claimed ?? false,
  }
}

function withDates<Row extends object>(rows: Row[] | null): Row[] {
  return (rows ?? []).map((row) => {
    const dates = Object.entries(row).flatMap(([name, value]: [string, unknown]) =>
      typeof value === "string" && /(_at|_until|^deadline)$/.test(name)
        ? [[name, new Date(value)] as const]
        : []
    )
    return { ...row, ...Object.fromEntries(dates) }
  })
}

/** 0.1.0 gave a request one payment, and kept its ids on the request. */
function withItsPayment(attempt: Attempt, requests: PaymentRequest[]): Attempt {
  const request = requests.find(({ id }) => id === attempt.request_id)
  if (attempt.destination !== "order" || attempt.payment_session_id || !request) return attempt
  return {
    ...attempt,
    payment_session_id: request.payment_session_id,
    payment_id: request.payment_id,
  }
}
