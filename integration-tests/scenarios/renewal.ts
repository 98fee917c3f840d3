import { Modules } from "@medusajs/framework/utils"
import {
  createStep,
  createWorkflow,
  StepResponse,
  transform,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"
import {
  authorizePaymentSessionStep,
  capturePaymentStep,
  createOrdersStep,
  createPaymentCollectionsStep,
  createPaymentSessionsWorkflow,
  createRemoteLinkStep,
} from "@medusajs/medusa/core-flows"
import { waitFor } from "../../harness/wait-for"

export type Renewal = {
  customer_id: string
  provider_id: string
  payment_method: string
  /** Has the last step fail, once the plugin has put the money on the order. */
  failsAtEnd?: boolean
}

const AMOUNT = 24.6

const lastStep = createStep(
  "end-renewal",
  async ({ orderId, fails }: { orderId: string; fails?: boolean }, { container }) => {
    if (!fails) return new StepResponse()
    const orders = container.resolve(Modules.ORDER)
    await waitFor(
      async () => (await orders.listOrderTransactions({ order_id: orderId })).length > 0
    )
    throw new Error("The subscription could not be updated.")
  }
)

/** Makes its calls in the order of Medusa's subscription recipe: the money first, then the order. */
export const renewalWorkflow = createWorkflow("renew", (input: Renewal) => {
  const collections = createPaymentCollectionsStep([{ currency_code: "eur", amount: AMOUNT }])
  const session = createPaymentSessionsWorkflow.runAsStep({
    input: transform({ input, collections }, (known) => ({
      payment_collection_id: known.collections[0].id,
      provider_id: known.input.provider_id,
      customer_id: known.input.customer_id,
      data: { payment_method: known.input.payment_method, off_session: true, confirm: true },
    })),
  })
  const payment = authorizePaymentSessionStep({ id: session.id, context: session.context })

  const orders = createOrdersStep(
    transform({ input }, ({ input: { customer_id } }) => [
      {
        customer_id,
        currency_code: "eur",
        items: [{ title: "A month of sardines", quantity: 1, unit_price: AMOUNT }],
      },
    ])
  )
  createRemoteLinkStep(
    transform({ orders, collections }, (known) => [
      {
        [Modules.ORDER]: { order_id: known.orders[0].id },
        [Modules.PAYMENT]: { payment_collection_id: known.collections[0].id },
      },
    ])
  )
  capturePaymentStep(transform({ payment }, (known) => ({ payment_id: known.payment?.id ?? "" })))
  lastStep({ orderId: orders[0].id, fails: input.failsAtEnd })
  return new WorkflowResponse({ orderId: orders[0].id })
})
