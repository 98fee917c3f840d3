import { Desk } from "../../http/desk/helpers"
import type { Surroundings } from "../../support/surroundings"

export type Scene = {
  name: string
  path: string
  /** The languages in which the manual shows it. */
  inDocs: ("en" | "pt")[]
  viewport?: { width?: number; height?: number }
  /** A button to press first, and a text that loads after the rest. */
  press?: RegExp
  shows?: RegExp
}

/** Made-up tries for the chart, since a real month cannot be waited for. */
const PAST_MONTH = `
  insert into sibs_transaction
    (id, account_id, method, state, amount_cents, moved_by, deadline, created_at)
  select 'sibstx_00' || lpad((1000 - day * 30 + n)::text, 24, '0'), 'none',
         (array['mbway', 'mbway', 'multibanco', 'card'])[1 + (day + n) % 4],
         case when (day * 3 + n) % 7 = 0 then 'expired' else 'paid' end,
         1230 * (1 + n % 5), case when (day * 5 + n) % 41 = 0 then 'poll' else 'webhook' end,
         now() - day * interval '1 day', now() - day * interval '1 day'
  from generate_series(1, 29) day, generate_series(1, 6 + day * 5 % 7 + day % 3 * 2) n`

/** Takes a store from empty to busy, and gives each page when it is worth a picture. */
export async function* stageScenes(store: Surroundings): AsyncGenerator<Scene> {
  const desk = new Desk(store)
  const { control } = store.simulator

  yield { name: "setup", path: "/sibs", inDocs: ["en"] }
  yield { name: "no-payments", path: "/sibs/payments", inDocs: [] }

  await store.admin.connectSimulator(store.simulator)
  await desk.notify()
  const paid = await desk.pay("mbway")
  await desk.pay("multibanco")
  const declined = await desk.start("mbway", { product: "tile" })
  await control.decline(declined.sibsId)
  const open = await desk.start("multibanco", { product: "pasteis" })
  await control.createForeignPayment({ amountCents: 3690 })
  const late = await desk.payLate()
  const [notification] = await desk.notifications(`order_id=${paid.orderId}`)

  yield { name: "payments", path: "/sibs/payments", inDocs: ["en"], viewport: { height: 560 } }
  yield {
    name: "payment",
    path: `/sibs/payments/${paid.id}`,
    inDocs: ["en"],
    viewport: { height: 680 },
  }
  yield {
    name: "late-payment",
    path: `/sibs/payments/${late.id}`,
    inDocs: [],
    shows: /^(Dismiss|Arquivar)/,
  }
  yield { name: "notifications", path: "/sibs/notifications", inDocs: [] }
  yield { name: "notification", path: `/sibs/notifications/${notification?.id}`, inDocs: ["en"] }
  yield {
    name: "problems",
    path: "/sibs/problems",
    inDocs: ["en"],
    viewport: { height: 560 },
  }
  yield { name: "attach", path: "/sibs/problems", inDocs: [], press: /^(Attach|Associar)/ }
  yield {
    name: "order",
    path: `/orders/${open.orderId}`,
    inDocs: ["en"],
    viewport: { height: 1060 },
    shows: /^(Check now|Verificar agora)/,
  }
  yield {
    name: "new-try",
    path: `/orders/${declined.orderId}`,
    inDocs: [],
    press: /^(New request|Novo pedido)/,
  }
  yield { name: "settings", path: "/settings/sibs", inDocs: ["en"], viewport: { height: 1960 } }

  await store.sql(PAST_MONTH)
  yield { name: "overview", path: "/sibs", inDocs: ["en", "pt"], viewport: { height: 960 } }
  yield { name: "narrow", path: "/sibs", inDocs: [], viewport: { width: 400, height: 1500 } }
}
