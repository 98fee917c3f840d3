import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import {
  chargeOrder,
  type ChargeSibsPaymentMethodInput,
} from "../use-cases/saved-methods/charge-order"
import { services } from "../use-cases/services"

/** Has no compensation: only a person decides on a refund. */
const chargePaymentMethodStep = createStep(
  "charge-sibs-payment-method",
  async (input: ChargeSibsPaymentMethodInput) =>
    new StepResponse(await chargeOrder(services(), input))
)

/** Charges what an order owes to a method that its customer saved for the shop's charges. */
export const chargeSibsPaymentMethodWorkflow = createWorkflow(
  "charge-sibs-payment-method",
  (input: ChargeSibsPaymentMethodInput) => new WorkflowResponse(chargePaymentMethodStep(input))
)
