// For each thing that can be in doubt: how an order comes to it, and how it is put in doubt.
import type { Reply } from "../../harness/clients/http"
import { charge, placeOrderWithMandate } from "../play/mandates"
import * as merchant from "../play/merchant"
import * as shopper from "../play/shopper"
import type { Story } from "../play/story"
import { type Cell, isKilled } from "./table"
import { type Call, inTurn, putInDoubt } from "./windows"

export interface Scene {
  /** Returns once it is in doubt. */
  open: () => Promise<unknown>
  again: () => Promise<unknown>
  /** By default a reference. */
  otherMethod?: "card"
  /** Gives the payment that a refund is of. */
  refundable?: () => Promise<merchant.Payment>
  /** What SIBS does once the next action is over, besides what it does for every cell. */
  close?: () => Promise<unknown>
}

type Prepare = (story: Story, cell: Cell) => Promise<Scene>

export function needsHold({ thing }: Cell): boolean {
  return thing === "capture" || thing === "release"
}

/** Unless a kill is to end the call, the actor has the reply before anybody acts again. */
async function open(
  story: Story,
  cell: Cell,
  target: { call: Call; transactionId?: string },
  act: () => Promise<Reply>
): Promise<Reply | null> {
  const { reply } = await putInDoubt(story, { ...target, way: cell.way }, act)
  return isKilled(cell) ? null : reply
}

async function startedId(story: Story): Promise<string> {
  const { id } = await story.row<{ id: string }>(
    "an attempt",
    `select spg_transaction_id as id from sibs_transaction t
       join sibs_payment_request r on r.id = t.request_id
      where cart_id = $1 and spg_transaction_id is not null
      order by t.created_at desc`,
    [story.cartId]
  )
  return id
}

const start: Prepare = async (story, cell) => {
  await shopper.fillCart(story)
  await shopper.choose(story, "mbway")
  let id = ""
  return {
    async open() {
      await open(story, cell, { call: "purchase" }, () => shopper.complete(story))
      await story.until("the order", () => story.hasOrder())
      id = await startedId(story)
      if (cell.way === "declined-later") {
        await story.sibs.sendWebhookFor(id, { paymentStatus: "Success" })
      }
    },
    async again() {
      await shopper.takeOnce(story)
      await inTurn(() => shopper.complete(story).then(() => shopper.retry(story, "mbway")))
    },
    async close() {
      if (cell.way !== "declined-later") return
      await story.atSibs(`declined ${id}`, story.sibs.decline(id))
    },
  }
}

const completion: Prepare = async (story, { way }) => {
  await shopper.fillCart(story)
  await shopper.choose(story, "card", { payFirst: true })
  const attempt = await shopper.liveAttempt(story, "card")
  const { sibs, stage, cartId } = story
  const transactionId = attempt.id
  let lostAnswers: number | undefined

  return {
    async open() {
      if (way === "lost-after") {
        const rule = { call: "status", effect: "refuse", code: "E0101", status: 404 } as const
        lostAnswers = (await sibs.addFault({ ...rule, transactionId })).id
      } else if (way === "pending") await sibs.lagStatus(transactionId, { ms: 3_600_000 })
      else if (way !== "declined-later") {
        const hook = way === "killed-before" ? "beforePaymentAuthorization" : "orderCreated"
        await stage.sql("insert into chaos_trap values ($1, $2, 'death')", [cartId, hook])
      }
      await shopper.pay(story, attempt)
      if (way === "declined-later") await merchant.untilOnOrder(story, attempt)
      const isStalled =
        "select where not exists (select from chaos_trap where cart_id = $1 and sprung_in is null)"
      await story.row("the completion", isStalled, [cartId])
    },
    again: () => shopper.takeOnce(story).then(() => shopper.complete(story)),
    async refundable() {
      await story.hasOrder()
      return story.row(
        "a payment",
        `select p.id, round(amount * 100)::int as cents from payment p
           join cart_payment_collection using (payment_collection_id) where cart_id = $1`,
        [cartId]
      )
    },
    async close() {
      if (lostAnswers) await sibs.clearFaults(lostAnswers)
      await sibs.restoreStatus(transactionId)
      const isUntouched = (await sibs.findTransaction(transactionId))?.operations.length === 0
      if (way === "declined-later" && isUntouched) await merchant.reversePayment(story, attempt.id)
    },
  }
}

/** Where somebody is to pay in the window, only a deposit is paid, so that the order still owes. */
async function buy(story: Story, { action }: Cell): Promise<merchant.Payment> {
  await shopper.fillCart(story)
  await shopper.placeOrder(story, "card")
  if (action === "cash" || action === "other-method") await merchant.sendLink(story, { cents: 800 })
  const attempt = await shopper.liveAttempt(story, "card")
  await shopper.pay(story, attempt)
  return merchant.untilOnOrder(story, attempt)
}

/** So that there is something to refund in the window. Else it may be, by the seed. */
async function captureSomeFirst(story: Story, cell: Cell, hold: merchant.Payment): Promise<number> {
  if (cell.action !== "refund" && story.random.chance(0.7)) return 0
  await merchant.move(story, "capture", hold, 300)
  const isOpen = `select from sibs_operation o join sibs_transaction t on t.id = o.transaction_id
                   where t.payment_id = $1 and finished_at is null`
  await story.row("the capture", `select where not exists (${isOpen})`, [hold.id])
  return 300
}

function moveOf(kind: "capture" | "refund"): Prepare {
  return async (story, cell) => {
    const { journal } = story.play
    const payment = await buy(story, cell)
    const before = kind === "capture" ? await captureSomeFirst(story, cell, payment) : 0
    const left = payment.cents - before
    // Medusa itself would refuse all of it a second time.
    const isPart = cell.action === "again" || cell.action === "refund" || story.random.chance(0.4)
    const cents = isPart ? Math.floor(left / 3) : left
    const press = (): Promise<Reply> => merchant.move(story, kind, payment, cents)
    let first: Reply | null = null

    return {
      async open() {
        if (kind === "refund") journal.wishRefund(story.orderId, cents)
        first = await open(story, cell, { call: kind, transactionId: payment.sibsId }, press)
      },
      again() {
        // Only a merchant who was shown a success can mean a second one.
        const times = first?.status === 200 ? 2 : 1
        if (kind === "refund") journal.wishRefund(story.orderId, (times - 1) * cents)
        else journal.takeLimits.set(story.cartId, before + times * cents)
        return press()
      },
      refundable: () => Promise.resolve(payment),
    }
  }
}

const release: Prepare = async (story, cell) => {
  const payment = await buy(story, cell)
  await captureSomeFirst(story, cell, payment)
  const press = (): Promise<Reply> => merchant.release(story, payment)
  return {
    open: () => open(story, cell, { call: "cancellation", transactionId: payment.sibsId }, press),
    again: press,
    refundable: () => Promise.resolve(payment),
  }
}

/** The merchant sends a new reference, which withdraws the old one. */
const withdrawal: Prepare = async (story, cell) => {
  await shopper.fillCart(story)
  await shopper.placeOrder(story, "multibanco")
  const old = await shopper.liveAttempt(story, "multibanco")
  const replace = (): Promise<Reply> =>
    story.post("a new reference", `/admin/sibs/orders/${story.orderId}/retry`)
  return {
    open: () => open(story, cell, { call: "cancellation", transactionId: old.id }, replace),
    again: replace,
    otherMethod: "card",
    async refundable() {
      await shopper.payLate(story, old)
      return merchant.untilOnOrder(story, old)
    },
  }
}

const savedMethodCharge: Prepare = async (story, cell) => {
  const methodId = await placeOrderWithMandate(story)
  const press = (): Promise<Reply> => charge(story, methodId)
  return {
    open: () => open(story, cell, { call: "mandate-charge" }, press),
    again: () => shopper.takeOnce(story).then(() => inTurn(press)),
  }
}

export const SCENES: Record<Cell["thing"], Prepare> = {
  start,
  completion,
  capture: moveOf("capture"),
  refund: moveOf("refund"),
  release,
  withdrawal,
  charge: savedMethodCharge,
}
