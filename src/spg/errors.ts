export const SPG_FAULTS = [
  "declined",
  "credentials",
  "not_found",
  "rate_limited",
  "unreachable",
  "paused",
  "timeout",
  "connection_lost",
  "server_error",
  "bad_reply",
] as const
export type SpgFault = (typeof SPG_FAULTS)[number]

const CERTAIN_FAULTS: readonly SpgFault[] = [
  "declined",
  "credentials",
  "not_found",
  "rate_limited",
  "unreachable",
  "paused",
]

export class SpgError extends Error {
  override readonly name = "SpgError"

  constructor(
    readonly fault: SpgFault,
    message: string,
    /** SIBS' own return code, where it gave one. */
    readonly code: string | null = null
  ) {
    super(message)
  }

  /** `refused`: SIBS certainly did nothing. `unknown`: it may have acted, so never send again. */
  get outcome(): "refused" | "unknown" {
    return CERTAIN_FAULTS.includes(this.fault) ? "refused" : "unknown"
  }

  /** The same failure, with these values taken out of its message. */
  without(secrets: readonly string[]): SpgError {
    const message = secrets.reduce(
      (text, secret) => text.replaceAll(secret, "[hidden]"),
      this.message
    )
    return message === this.message ? this : new SpgError(this.fault, message, this.code)
  }
}

/** Hands an SPG failure over as a value, for callers to whom it is an ordinary result. */
export async function orSpgError<Reply>(call: Promise<Reply>): Promise<Reply | SpgError> {
  try {
    return await call
  } catch (error) {
    if (error instanceof SpgError) return error
    throw error
  }
}
