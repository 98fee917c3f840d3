import type { SibsAccountResponse } from "../../../src/domain/accounts/settings"
import type { SibsLookupResponse } from "../../../src/types/lookups"
import { AdminApi, type Payment } from "../../support/admin-api"
import { merchantOf } from "../../support/merchant"
import { saversOf } from "../../support/savers"
import type { Surroundings } from "../../support/surroundings"

export type Scene = {
  name: string
  path: string
  /** The languages in which the manual shows it. */
  inDocs: ("en" | "pt")[]
  viewport?: { width?: number; height?: number }
  /** Buttons to press first, and a text that loads after the rest. */
  press?: RegExp[]
  shows?: RegExp
}

const RECORD = /^(Record|Registar)/
const COPY = /^(This is a copy|Esta é uma cópia)/

/** Made-up attempts for the chart, since a real month cannot be waited for. */
const PAST_MONTH = `
  insert into sibs_transaction
    (id, account_id, method, state, amount_cents, moved_by, deadline, created_at)
  select 'sibstx_00' || lpad((1000 - day * 30 + n)::text, 24, '0'), 'none',
         (array['mbway', 'mbway', 'multibanco', 'card'])[1 + (day + n) % 4],
         case when (day * 3 + n) % 7 = 0 then 'expired' else 'paid' end,
         1230 * (1 + n % 5), case when (day * 5 + n) % 41 = 0 then 'poll' else 'webhook' end,
         now() - day * interval '1 day', now() - day * interval '1 day'
  from generate_series(1, 29) day, generate_series(1, 6 + day * 5 % 7 + day % 3 * 2) n;

  insert into sibs_movement (id, transaction_id, account_id, method, kind, amount_cents,
                             currency_code, happened_at, date_source)
  select id || kind, id, account_id, method, kind, sign * amount_cents, 'eur', created_at, 'sibs'
  from sibs_transaction, (values ('payment', 1), ('refund', -1)) kinds (kind, sign)
  where account_id = 'none' and state = 'paid' and (sign = 1 or right(id, 2) in ('03', '64'))`

/** Takes a store from empty to busy, and gives each page when it is worth a picture. */
export async function* stageScenes(store: Surroundings): AsyncGenerator<Scene> {
  const api = new AdminApi(store)
  const { control } = store.simulator

  yield { name: "setup", path: "/sibs", inDocs: ["en"] }
  yield { name: "no-payments", path: "/sibs/payments", inDocs: [] }

  await store.admin.connectSimulator(store.simulator)
  await api.notify()
  const paid = await api.pay("mbway")
  await api.pay("multibanco")
  const declined = await api.start("mbway", { product: "tile" })
  await control.decline(declined.sibsId)
  const open = await api.start("multibanco", { product: "pasteis" })
  await control.createForeignPayment({ amountCents: 3690 })
  const late = await api.payLate()
  const [notification] = await api.notifications(`order_id=${paid.orderId}`)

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
  yield { name: "attach", path: "/sibs/problems", inDocs: [], press: [/^(Attach|Associar)/] }
  yield {
    name: "order",
    path: `/orders/${open.orderId}`,
    inDocs: ["en"],
    viewport: { height: 1100 },
    shows: /^(Check now|Verificar agora)/,
  }
  yield {
    name: "new-attempt",
    path: `/orders/${declined.orderId}`,
    inDocs: [],
    press: [/^(New request|Novo pedido)/, /^MB WAY$/],
  }
  yield* movementScenes(store, api)
  yield* collectingScenes(store, api)
  yield* checkingScenes(store, api)
  yield* settingsScenes(store)

  await store.sql(PAST_MONTH)
  yield {
    name: "overview",
    shows: /^(Dismiss|Arquivar)$/,
    path: "/sibs",
    inDocs: ["en", "pt"],
    viewport: { height: 1300 },
  }
  yield { name: "health", path: "/sibs/health", inDocs: [] }
  yield { name: "narrow", path: "/sibs", inDocs: [], viewport: { width: 400, height: 1500 } }

  await store.admin.post("/admin/sibs/settings", { mbway_mandates: true })
  const savers = saversOf(store)
  const customer = await savers.register()
  await savers.approvedMandate(customer)
  yield {
    name: "customer",
    path: `/customers/${customer.id}`,
    inDocs: [],
    viewport: { height: 1700 },
    shows: /^(Remove|Remover)$/,
  }

  await copyDatabaseAway(store)
  yield { name: "copy", path: "/sibs", inDocs: [], shows: COPY }
  yield { name: "copy-dialog", path: "/settings/sibs", inDocs: [], press: [COPY] }
}

async function* movementScenes(store: Surroundings, api: AdminApi): AsyncGenerator<Scene> {
  const { id, orderId } = await api.pay("multibanco", "drop")
  const [{ payments }] = (await store.admin.order(orderId)).payment_collections
  const refund = { amount: 10, note: "One tin arrived dented." }
  await store.admin.post(`/admin/payments/${payments[0].id}/refund`, refund)

  yield { name: "movements", path: "/sibs/movements", inDocs: ["en"], viewport: { height: 620 } }
  yield { name: "refunded", path: `/sibs/payments/${id}`, inDocs: [], shows: /^[-−]\D?10/ }
}

/** Makes the account live, and has it remember another database as its home. */
export async function copyDatabaseAway({ admin, sql }: Surroundings): Promise<void> {
  await admin.post("/admin/sibs/settings", { mode: "live" })
  await sql(`update sibs_account set home = home || '{"database_oid": "1"}'`)
}

/** SIBS refuses a refund of all of a payment, since 10.00 went back with no notification. */
export async function suspectRefund(store: Surroundings, api: AdminApi): Promise<Payment> {
  const sale = await api.pay("mbway")
  const made = { kind: "refund", amountCents: 1000, webhook: "drop" } as const
  await store.simulator.control.backoffice(sale.sibsId, made)
  const { payment_collections } = await store.admin.order(sale.orderId)
  const paymentId = payment_collections[0]?.payments[0]?.id
  await store.admin.post(`/admin/payments/${paymentId}/refund`, { amount: 24.6 })
  await store.waitFor(async () => (await api.problems(`order_id=${sale.orderId}`))[0])
  return sale
}

/** Late money that cannot be refunded while a Backoffice refund of its sum names no payment. */
export async function blockLateMoney(store: Surroundings, api: AdminApi): Promise<Payment> {
  const [late, other] = [await api.payLate(), await api.pay("mbway")]
  await store.simulator.control.backoffice(other.sibsId, { kind: "refund", amountCents: 2460 })
  await store.waitFor(async () =>
    (await api.problems("kind=changed_at_sibs&status=open")).find(
      ({ detail }) => detail.amount === 24.6
    )
  )
  return late
}

async function* collectingScenes(store: Surroundings, api: AdminApi): AsyncGenerator<Scene> {
  const merchant = merchantOf(store)
  const path = `/draft-orders/${(await merchant.draft()).orderId}`
  const request = /^(Request payment|Pedir pagamento|New request|Novo pedido)/
  yield { name: "request", path, inDocs: ["en"], press: [request], viewport: { height: 760 } }
  yield { name: "elsewhere", path, inDocs: [], press: [/^(Paid another|Pago de outra)/] }
  yield {
    name: "link",
    path,
    inDocs: [],
    press: [request, /^(Create link|Criar link)/],
    shows: /^(Close|Fechar)$/,
  }

  await store.admin.post("/admin/sibs/settings", { capture: "manual" })
  const held = await api.start("mbway")
  await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
  await store.simulator.control.approve(held.sibsId)
  await api.reaches(held, "authorized")
  const release = /^(Release the rest|Libertar o restante)/
  const order = { path: `/orders/${held.orderId}`, inDocs: [], viewport: { height: 1200 } }
  yield { ...order, name: "hold", shows: release }
  yield { name: "release", path: `/sibs/payments/${held.id}`, inDocs: [], press: [release] }
  yield { name: "record", path: `/sibs/payments/${held.id}`, inDocs: [], press: [RECORD] }

  await merchant.ship(await api.start("multibanco"))
  yield { name: "unpaid", path: "/sibs/unpaid-orders", inDocs: [] }

  const { orderId, sibsId: transactionId } = await api.start("multibanco")
  const fault = { call: "cancellation", effect: "http", status: 503, transactionId } as const
  await store.simulator.control.addFault(fault)
  await store.admin.post(`/admin/sibs/orders/${orderId}/paid-elsewhere`, { note: "Cash" })
  yield { ...order, name: "payable", path: `/orders/${orderId}`, shows: /^(Still pay|Ainda pode)/ }
}

async function* checkingScenes(store: Surroundings, api: AdminApi): AsyncGenerator<Scene> {
  const { control } = store.simulator
  const paid = await api.pay("mbway")
  const refund = await control.backoffice(paid.sibsId, {
    kind: "refund",
    amountCents: 1000,
    webhook: "drop",
  })
  const ids = [...(await api.transactions()).map((each) => each.transaction_id), refund.id]
  const text = [...ids, "s2000000000000abcdef"].join("\n")
  const { lookup } = (await store.admin.post("/admin/sibs/lookups", { text }))
    .body as SibsLookupResponse
  await store.waitFor(async () => (await api.problems("kind=changed_at_sibs"))[0])

  const shows = /^(Has differences|Com diferenças)/
  yield { name: "lookup", path: `/sibs/lookups/${lookup.id}`, inDocs: [], shows }
  yield { name: "lookups", path: "/sibs/lookups", inDocs: [], shows }
  yield { name: "record-problem", path: "/sibs/problems", inDocs: [], press: [RECORD] }

  const suspected = `/orders/${(await suspectRefund(store, api)).orderId}`
  const tall = { inDocs: [], viewport: { height: 1200 } }
  yield { ...tall, name: "suspected", path: suspected, shows: /^(Before you refund|Antes de reem)/ }
  yield { name: "record-amount", path: suspected, inDocs: [], press: [/^(Record|Registar)$/] }

  yield {
    ...tall,
    name: "refused",
    path: `/sibs/payments/${(await blockLateMoney(store, api)).id}`,
    press: [/^(Refund|Reembolsar)$/, /24.60/, /^(Cancel|Cancelar)$/],
    shows: /^(See the problem|Ver o problema)/,
  }
}

async function* settingsScenes({ admin, simulator }: Surroundings): AsyncGenerator<Scene> {
  const terminal = await simulator.control.addTerminal()
  await admin.post("/admin/sibs/settings", {
    brand_color: "#1a7f5c",
    return_url: "https://shop.example/order/{order_id}",
  })
  const { account } = (
    await admin.post("/admin/sibs/accounts", {
      name: "Outlet",
      root_url: simulator.url,
      terminal_id: terminal.terminalId,
      client_id: terminal.clientId,
      bearer_token: terminal.bearerToken,
      webhook_key: terminal.webhookKey,
    })
  ).body as SibsAccountResponse

  const path = "/settings/sibs"
  yield { name: "settings", path, inDocs: ["en"], viewport: { height: 1180 } }
  yield { name: "all-settings", path: `${path}#capture`, inDocs: [], viewport: { height: 4900 } }
  yield { name: "emails", path, inDocs: [], press: [/^(Preview|Pré-vis)/], shows: /^Portugu/ }
  yield {
    name: "erase",
    path: `${path}#retention_days`,
    inDocs: [],
    press: [/^(Erase a|Apagar os)/],
  }
  yield {
    name: "new-account",
    path: `${path}/accounts/new`,
    inDocs: [],
    viewport: { height: 1700 },
  }
  yield {
    name: "account",
    path: `${path}/accounts/${account.id}`,
    inDocs: [],
    viewport: { height: 2300 },
  }
}
