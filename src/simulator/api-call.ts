import type { ApiCallName } from "./faults/rules"

/** A line of the call log. */
export interface ApiCall {
  call: ApiCallName | "unknown"
  path: string
  /** The id that the call named or, for a checkout, created. */
  transactionId: string | null
  /** The terminal that it authenticated as. */
  terminalId?: number
  authorization: string | null
  at: string
  /** Null until a reply has begun, and for good if none does. */
  httpStatus: number | null
  /** The effect of the fault that fired on this call. */
  fault: string | null
}
