// What somebody does while a thing is in doubt. Any of it may be refused.
import * as merchant from "../play/merchant"
import * as shopper from "../play/shopper"
import type { Story } from "../play/story"
import type { Scene } from "./scenes"
import type { Cell } from "./table"

type Action = (story: Story, scene: Scene) => Promise<unknown>

/** A cart that is paid first may have no order yet, and then it is the shopper who acts. */
function either(onOrder: Action, onCart: Action): Action {
  return async (story, scene) => ((await story.hasOrder()) ? onOrder : onCart)(story, scene)
}

export const NEXT_ACTIONS: Record<Cell["action"], Action> = {
  again: (_, scene) => scene.again(),
  cancel: either(merchant.cancelOrder, shopper.giveUp),
  edit: either((story) => merchant.editOrder(story, 2), shopper.addToCart),
  cash: either(merchant.recordCash, (story) =>
    shopper.choose(story, "system").then(() => shopper.complete(story))
  ),

  async refund(story, scene) {
    const payment = await scene.refundable?.()
    if (!payment) throw new Error("This scene has no payment to refund.")
    story.play.journal.wishRefund(story.orderId, 200)
    await merchant.move(story, "refund", payment, 200)
  },

  async "other-method"(story, scene) {
    const method = scene.otherMethod ?? "multibanco"
    const isStarted = story.token && (await shopper.retry(story, method)).status === 200
    if (!isStarted && (await story.hasOrder())) await merchant.sendLink(story, { method })
  },
}

/** The shopper pays whatever can be paid, and SIBS ends what it had left pending. */
export async function endWindow(story: Story): Promise<void> {
  const { sibs, random } = story
  const attempts = await story.stage.sql<{ id: string }>(
    `select spg_transaction_id as id from sibs_transaction t
       join sibs_payment_request r on r.id = t.request_id
      where (cart_id = $1 or order_id = $2) and spg_transaction_id is not null`,
    [story.cartId, story.orderId]
  )
  for (const { id } of attempts) {
    const payment = await sibs.findTransaction(id)
    const isForm = payment?.state === "created" && payment.offeredMethods.includes("CARD")
    if (payment?.state === "pending" || isForm) {
      await story.atSibs(`paid ${id}`, payment.reference ? sibs.payReference(id) : sibs.approve(id))
    }
    for (const operation of payment?.operations.filter(({ state }) => state === "pending") ?? []) {
      const outcome = random.chance(0.5) ? { declineCode: "E0119" } : {}
      await sibs.settleOperation(operation.id, outcome)
      story.note(`SIBS ${outcome.declineCode ? "declined" : "made"} the ${operation.kind}`)
    }
  }
}
