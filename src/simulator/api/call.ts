import type { Mandate } from "../books/mandate"
import type { Entry } from "../books/transaction"
import type { SimulatorCredentials } from "../config"
import type { ApiCallName, ApiFault } from "../faults/rules"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"

/** A call that has authenticated. */
export interface Call {
  name: ApiCallName
  terminal: SimulatorCredentials
  /** What the path or the merchant id names, if SPG knows it on this terminal. */
  target: Entry | undefined
  mandate: Mandate | undefined
  /** The `Mbway-ID` header. */
  phone: string | undefined
  body: unknown
  fault: ApiFault | undefined
}

export function requireTerminal({ terminals }: Gateway, call: Call, terminalId: number): void {
  if (terminalId === call.terminal.terminalId) return
  if (terminals.find(terminalId)) throw new Refusal(401, "The token is another terminal's")
  throw new Refusal(400, "Unknown terminal", "12.110.1201")
}

export function requirePhone(field: string, phone: string): void {
  if (!/^(351#9\d{8}|(?!351#)[1-9]\d{0,2}#\d{4,14})$/.test(phone)) {
    throw new Refusal(400, `${field} must look like 351#912345678`, "E0504")
  }
}
