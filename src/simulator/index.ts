export { createSimulatorControl, type SimulatorControl } from "./control/client"
export { startSimulator, type Simulator, type SimulatorOptions } from "./server"
export { TEST_CARDS, TEST_PHONES } from "./test-values"

export type { ApiCall as SimulatorCall } from "./api/routes"
export type { Transaction as SimulatorTransaction } from "./books/transaction"
export type { SimulatorConfig, SimulatorCredentials } from "./config"
export type { FaultRule } from "./faults/rules"
export type { WebhookDelivery, WebhookMode } from "./webhooks/outbox"
