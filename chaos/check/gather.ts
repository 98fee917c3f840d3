import type { SimulatorControl } from "../../src/simulator"
import type { Journal } from "../play/journal"
import type { Stage } from "../stage/stage"
import type { Evidence, SibsPayment } from "./evidence"

/** Records each change of state, whatever code makes it. */
export async function watchMoves({ sql }: Stage): Promise<void> {
  await sql(`
    create table chaos_move (id serial, transaction_id text, "from" text, "to" text, at timestamptz);
    create index on chaos_move (transaction_id);
    create function chaos_record_move() returns trigger language plpgsql as $$ begin
      insert into chaos_move values (default, new.id, old.state, new.state, clock_timestamp());
      return null;
    end $$;
    create trigger chaos_record_move after update on sibs_transaction for each row
      when (old.state <> new.state) execute function chaos_record_move()`)
}

const ORDERS = `
  with paid as (
    select l.order_id, p.id, p.amount
      from payment p join order_payment_collection l using (payment_collection_id)
     where p.deleted_at is null
  ), record as (
    select 'capture' as kind, id, payment_id, amount from capture where deleted_at is null
    union all select 'refund', id, payment_id, amount from refund where deleted_at is null
  )
  select o.id, o.status = 'canceled' as is_canceled, r.state as request_state,
    array(select round(amount * 100) from paid where order_id = o.id) as payments,
    array(select json_build_object('kind', c.kind, 'cents', round(c.amount * 100),
            'is_listed', exists (select from sibs_operation op join sibs_problem p on p.subject_id = op.id
              where op.record_id = c.id and p.kind = 'operation_unconfirmed' and p.status = 'open'))
            from record c join paid on paid.id = c.payment_id where order_id = o.id) as records,
    (select coalesce(sum(round(amount * 100)), 0) from order_transaction
      where order_id = o.id and deleted_at is null) as entered_cents,
    (select round((totals ->> 'transaction_total')::numeric * 100) from order_summary
      where order_id = o.id and version = o.version and deleted_at is null) as summary_cents,
    (select coalesce(sum(round(captured_amount * 100) - round(refunded_amount * 100)), 0)
       from payment_collection c join order_payment_collection l on l.payment_collection_id = c.id
      where l.order_id = o.id) as collection_cents,
    coalesce(r.current_transaction_id is null and r.due_at <= r.gives_up_at, false) as awaits_shopper
  from "order" o left join sibs_payment_request r on r.order_id = o.id
  where o.deleted_at is null`

const TRANSACTIONS = `
  select t.id, spg_transaction_id, merchant_transaction_id, r.order_id, t.state, destination,
    (select count(*) from sibs_history_entry
      where transaction_id = t.id and kind = 'applied') as times_applied,
    array(select to_json(m) from chaos_move m where transaction_id = t.id order by m.id) as moves
  from sibs_transaction t left join sibs_payment_request r on r.id = t.request_id`

const LISTS = {
  orders: ORDERS,
  transactions: TRANSACTIONS,
  operations: `select id, transaction_id, kind, amount_cents, finished_at is not null as is_finished
                 from sibs_operation`,
  notifications: "select notification_id, transaction_id, status from sibs_notification",
  problems: `select kind, subject_id, transaction_id, detail -> 'amount_cents' as amount_cents
               from sibs_problem where status = 'open'`,
}

type Stored = Pick<Evidence, keyof typeof LISTS | "unsentEvents">

export async function gatherEvidence(stage: Stage, journal: Journal): Promise<Evidence> {
  const { control } = stage.simulator
  // Before the database is read: whatever had been acknowledged by then must be in it.
  const deliveries = await control.listDeliveries({ acknowledged: true })
  const { webhooks } = await control.stats()

  const lists = Object.entries(LISTS).map(
    ([name, query]) => `(select coalesce(json_agg(each), '[]') from (${query}) each) as ${name}`
  )
  // One statement, so that all of it is of one moment.
  const [stored] = await stage.sql<Stored>(
    `select ${lists.join()}, (select count(*)::int from sibs_announcement) as "unsentEvents"`
  )
  if (!stored) throw new Error("The database gave no row.")

  return {
    ...stored,
    orders: stored.orders.map((order) => ({
      ...order,
      refund_wish_cents: journal.refundWishes.get(order.id) ?? 0,
    })),
    sibs: await readSibsBooks(control, journal),
    acknowledged: deliveries.flatMap(({ notificationId, transactionId }) =>
      notificationId ? [{ notificationId, transactionId }] : []
    ),
    undeliveredWebhooks: webhooks.sending + webhooks.waiting,
  }
}

async function readSibsBooks(control: SimulatorControl, journal: Journal): Promise<SibsPayment[]> {
  const answers = (await control.listCalls({ call: "status" })).filter(
    ({ httpStatus }) => httpStatus === 200
  )
  const firstAnswers = new Map(answers.reverse().map((call) => [call.transactionId, call.at]))

  return (await control.listTransactions()).map((payment) => {
    const answeredAt = firstAnswers.get(payment.id)
    // The simulator can only report a wrong amount, so its books are corrected to agree.
    const wrongCents = journal.wrongAmounts.get(payment.id)
    return {
      ...payment,
      ...(wrongCents && {
        amountCents: wrongCents,
        capturedCents: payment.capturedCents && wrongCents,
      }),
      isWrongAmount: wrongCents !== undefined,
      firstAnsweredAt: answeredAt ? new Date(answeredAt) : null,
    }
  })
}
