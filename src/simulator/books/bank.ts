import type { SimulatorConfig } from "../config"
import type { WebhookMode } from "../webhook-mode"
import type { Books } from "./books"
import type { Mandate, MandateAction } from "./mandate"
import type { Entry } from "./transaction"

/** As much of the gateway as the rules about money may use. */
export interface Bank {
  readonly config: SimulatorConfig
  readonly books: Books
  notify(entry: Entry, mode?: WebhookMode): void
  notifyOfMandate(mandate: Mandate, action: MandateAction, mode?: WebhookMode): void
}
