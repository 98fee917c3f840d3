// What `medusa-payment-sibs/workflows` exports. Whatever is added here stays for good.
export { type ValidateSibsCartInput, validateSibsCartWorkflow } from "../medusa"
export { chargeSibsPaymentMethodWorkflow } from "./charge-payment-method"
export type { ChargeSibsPaymentMethodInput } from "../use-cases/saved-methods/charge-order"
export { type CheckSibsTransactionInput, checkSibsTransactionWorkflow } from "./check-transaction"
export {
  type ReplaySibsNotificationsInput,
  replaySibsNotificationsWorkflow,
} from "./replay-notifications"
export type { ResolveSibsProblemInput } from "../use-cases/problems/resolve-problem"
export { resolveSibsProblemWorkflow } from "./resolve-problem"
export { retrySibsPaymentWorkflow } from "./retry-payment"
export type { RetrySibsPaymentInput } from "../use-cases/start/start-another-attempt"
