import { z } from "@medusajs/framework/zod"
import type { Admin } from "../../harness/clients/admin"
import { bodyOf } from "../../harness/clients/http"
import type { Shopper } from "../../harness/clients/shopper"
import { waitFor } from "../../harness/wait-for"
import type { SimulatorControl, SimulatorTransaction } from "../../src/simulator"
import type { ProductHandle } from "../store/fixtures"
import { timeline } from "./print"

interface Parties {
  admin: Admin
  shopper: Shopper
  control: SimulatorControl
}

interface Story {
  title: string
  method: "mbway" | "multibanco"
  product: ProductHandle
  webhook: "normal" | "drop"
}

const STORIES: Story[] = [
  { title: "1. MB WAY", method: "mbway", product: "sardines", webhook: "normal" },
  { title: "2. Multibanco", method: "multibanco", product: "pasteis", webhook: "normal" },
  { title: "3. MB WAY, with the webhook lost", method: "mbway", product: "tile", webhook: "drop" },
]
const PHONE = "912 345 678"
const SETTLE_TIMEOUT_MS = 45_000

/** Each line is printed once the store or the simulator has shown it to be true. */
export async function showPurchases(parties: Parties): Promise<void> {
  for (const story of STORIES) await showPurchase(parties, story)
}

async function showPurchase(parties: Parties, story: Story): Promise<void> {
  const { admin, shopper, control } = parties
  const { method, product, webhook } = story
  const say = timeline(story.title)

  const phone = method === "mbway" ? PHONE : undefined
  const { orderId, displayId, cart } = await shopper.buy(method, { product, phone })
  const placed = await admin.order(orderId)
  say(
    `Order #${displayId} is placed for ${cart.total.toFixed(2)} €; payment: ${placed.payment_status}`
  )

  const { id, entity, reference } = await waitFor(() => pendingAtGateway(parties, orderId), {
    what: "the payment to start at the simulator",
  })
  if (method === "mbway") {
    say(`The simulator has a request for ${PHONE}, as transaction ${id}`)
    await control.approve(id, { webhook })
    say("The shopper approves it in the app")
  } else {
    say(`The simulator has issued entity ${entity}, reference ${reference}`)
    await control.payReference(id, { webhook })
    say("The shopper pays it at the bank")
  }

  if (webhook === "drop") {
    say("The simulator drops the webhook, so only polling can find the payment")
  } else {
    await waitFor(() => isPaidWebhookAcknowledged(control, id), {
      what: "the store to acknowledge the webhook",
    })
    say("The store has decrypted, stored and acknowledged the webhook")
  }

  const settled = await waitFor(
    async () => {
      const { payment_status } = await admin.order(orderId)
      return ["captured", "authorized"].includes(payment_status) && payment_status
    },
    { what: `order #${displayId} to be paid`, timeoutMs: SETTLE_TIMEOUT_MS, intervalMs: 200 }
  )
  const calls = await control.listCalls({ call: "status", transactionId: id })
  say(`The store has confirmed it with the Status API (calls: ${calls.length})`)
  say(`Order #${displayId} is ${settled === "captured" ? "paid" : "held"}; payment: ${settled}`)
}

async function pendingAtGateway(
  { admin, control }: Parties,
  orderId: string
): Promise<SimulatorTransaction | undefined> {
  const { transactions } = await bodyOf(
    admin.get(`/admin/sibs/transactions?order_id=${orderId}`),
    z.object({ transactions: z.array(z.object({ transaction_id: z.string().nullable() })) })
  )
  const id = transactions[0]?.transaction_id
  const transaction = id ? await control.findTransaction(id) : null
  return transaction?.state === "pending" ? transaction : undefined
}

async function isPaidWebhookAcknowledged(
  control: SimulatorControl,
  transactionId: string
): Promise<boolean> {
  const deliveries = await control.listDeliveries({ transactionId, acknowledged: true })
  return deliveries.some(({ payload }) => payload.paymentStatus === "Success")
}
