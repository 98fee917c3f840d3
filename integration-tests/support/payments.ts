import type { BuyOptions, Purchase } from "../../harness/clients/shopper"
import type { SibsShopperPayment } from "../../src/domain/shopper/payment"
import type { SibsNotification } from "../../src/types/notifications"
import type { SibsProblem } from "../../src/types/problems"
import type { SibsTransaction } from "../../src/types/transactions"
import type { Surroundings } from "./surroundings"

export const PHONE = "912345678"

type Method = "mbway" | "multibanco" | "card"
/** `id` is SIBS' id of the first attempt. */
export type Sale = Purchase & { id: string }

/** The steps and questions that the payment tests share, mostly through the public routes. */
export function paymentsOf(store: Surroundings) {
  async function list<Row>(name: string, query: string) {
    const { body } = await store.admin.get(`/admin/sibs/${name}?${query}`)
    return (body as Record<string, Row[]>)[name]
  }

  const attempts = (sale: Pick<Sale, "orderId">) =>
    list<SibsTransaction>("transactions", `order_id=${sale.orderId}`)
  const transaction = async (id: string) =>
    (await list<SibsTransaction>("transactions", `transaction_id=${id}`))[0]
  const notifications = (id: string) =>
    list<SibsNotification>("notifications", `transaction_id=${id}`)
  const problems = (id: string) => list<SibsProblem>("problems", `transaction_id=${id}`)
  const retry = (sale: Pick<Sale, "token">, body: object = {}) =>
    store.shop.post(`/store/sibs/payments/${sale.token}/retry`, body)

  /** Gives SIBS' id of the new attempt. */
  async function tryAgain(sale: Purchase, body: object = {}) {
    expect(await retry(sale, body)).toMatchObject({ status: 200 })
    return (await attempts(sale))[0].transaction_id ?? ""
  }

  async function buy(method: Method, options: BuyOptions = {}): Promise<Sale> {
    const purchase = await store.shop.buy(method, { phone: PHONE, ...options })
    const id =
      method === "card" ? await tryAgain(purchase) : (await attempts(purchase))[0].transaction_id
    return { ...purchase, id: id ?? "" }
  }

  /** Medusa's own rows for an order, in euros. */
  async function books({ orderId }: Pick<Sale, "orderId">) {
    const amounts = async (table: string) =>
      (
        await store.sql(
          `select r.amount::float from ${table} r join payment p on p.id = r.payment_id
             join order_payment_collection l using (payment_collection_id)
            where l.order_id = $1 and l.deleted_at is null and r.deleted_at is null
            order by r.created_at`,
          [orderId]
        )
      ).map((row) => row.amount)
    const entries = await store.sql(
      "select amount::float from order_transaction where order_id = $1 and deleted_at is null order by created_at",
      [orderId]
    )
    return {
      captures: await amounts("capture"),
      refunds: await amounts("refund"),
      entries: entries.map((row) => row.amount),
    }
  }

  /** Waits until no worker owes anything that is due, so that "nothing happened" means something. */
  async function idle() {
    const owed = ["transaction", "payment_request", "operation", "announcement"]
      .map((name) => `select from sibs_${name} where due_at <= now() or leased_until > now()`)
      .concat("select from sibs_notification where due_at <= now()")
    // The upgrade test also waits on a release that has no such table.
    const [{ movements }] = await store.sql("select to_regclass('sibs_movement') as movements")
    if (movements) owed.push("select from sibs_movement where due_at <= now()")
    await store.waitFor(async () => (await store.sql(owed.join(" union all "))).length === 0)
  }

  /** Makes what has failed due again, as if its wait were over. */
  async function skipBackoffs() {
    for (const table of ["sibs_payment_request", "sibs_operation"]) {
      await store.sql(
        `update ${table} set due_at = now()
          where id in (select id from ${table}
                        where failures > 0 and due_at > now() and lease_id is null
                          for update skip locked)`
      )
    }
  }

  async function untilPaymentStatus(
    sale: Pick<Sale, "orderId">,
    status: string,
    timeoutMs?: number
  ) {
    const what = `payment status ${status}`
    let seen: string | undefined
    // Reading an order is costly, and its status follows from its collections alone.
    const has = async () => {
      const collections = JSON.stringify(
        await store.sql(
          `select c.* from payment_collection c
             join order_payment_collection l on l.payment_collection_id = c.id
            where l.order_id = $1 and l.deleted_at is null order by c.id`,
          [sale.orderId]
        )
      )
      if (collections === seen) return false
      const order = await store.admin.order(sale.orderId)
      seen = collections
      return order.payment_status === status
    }
    await store.waitFor(has, { what, timeoutMs })
    await idle()
  }

  const untilPaid = (sale: Pick<Sale, "orderId">, timeoutMs?: number) =>
    untilPaymentStatus(sale, "captured", timeoutMs)

  return {
    buy,
    attempts,
    transaction,
    notifications,
    problems,
    retry,
    tryAgain,
    books,
    idle,
    skipBackoffs,
    untilPaid,
    untilPaymentStatus,

    async buyAndPay(options: BuyOptions = {}) {
      const sale = await buy("mbway", options)
      await store.simulator.control.approve(sale.id)
      await untilPaid(sale)
      return sale
    },

    async view(sale: Pick<Sale, "token">) {
      const { body } = await store.shop.get(`/store/sibs/payments/${sale.token}`)
      return (body as { payment: SibsShopperPayment }).payment
    },

    async check(id: string) {
      await idle()
      expect(await store.admin.post(`/admin/sibs/transactions/${id}/check`)).toMatchObject({
        status: 200,
      })
    },

    untilState: (id: string, state: string) =>
      store.waitFor(async () => (await transaction(id))?.state === state, { what: state }),

    untilProblem: (id: string, kind: string, status = "open") =>
      store.waitFor(
        async () => {
          const found = (await problems(id)).find(
            (row) => row.kind === kind && row.status === status
          )
          if (!found) await skipBackoffs()
          return found
        },
        { what: `${status} ${kind}`, timeoutMs: 45_000, intervalMs: 200 }
      ),

    async untilCanceled({ orderId }: Pick<Sale, "orderId">) {
      const canceled = `select from "order" where id = $1 and status = 'canceled'`
      await store.waitFor(async () => (await store.sql(canceled, [orderId])).length > 0)
      await idle()
    },

    resolve: (problem: SibsProblem, resolution: object) =>
      store.admin.post(`/admin/sibs/problems/${problem.id}/resolve`, resolution),

    async paymentId({ orderId }: Pick<Sale, "orderId">) {
      const [row] = await store.sql(
        `select p.id from payment p join order_payment_collection l using (payment_collection_id)
          where l.order_id = $1`,
        [orderId]
      )
      return String(row.id)
    },

    /** Moves all that we stored of an order's payment into the past, as if so much time had gone by. */
    async passTime({ orderId }: Pick<Sale, "orderId">, interval: string) {
      await idle()
      const shift = (...columns: string[]) =>
        columns.map((column) => `${column} = ${column} - $2::interval`).join(", ")
      await store.sql(
        `with request as (
           update sibs_payment_request set ${shift("due_at", "placed_at", "gives_up_at")}
            where order_id = $1 returning id)
         update sibs_transaction
            set ${shift("due_at", "deadline", "created_at", "started_at", "moved_at", "answered_at")}
          where request_id in (select id from request)`,
        [orderId, interval]
      )
    },

    /** Makes a table refuse new rows that match, until the function that it gives is called. */
    async refuseInserts(table: string, condition: string) {
      await store.sql(
        `alter table ${table} add constraint refused check (not (${condition})) not valid`
      )
      return () => store.sql(`alter table ${table} drop constraint refused`)
    },
  }
}
