export interface JournalEntry {
  at: Date
  /** The number of a payment, or null for a fault that hit the whole store. */
  story: number | null
  text: string
}

/** What the run did, for the checker and for the history of a failure. */
export class Journal {
  readonly entries: JournalEntry[] = []
  /** Those that the simulator does not count itself. */
  readonly faults: Record<string, number> = {}
  readonly storyOfOrder = new Map<string, number>()
  /** By SIBS' id: payments for which SIBS took another amount than it was asked to. */
  readonly wrongAmounts = new Map<string, number>()
  /** By order: the most that the merchant meant to refund. */
  readonly refundWishes = new Map<string, number>()
  /** Store processes that ended without being told to. */
  readonly deaths: string[] = []

  note(story: number | null, text: string): void {
    this.entries.push({ at: new Date(), story, text })
  }

  fault(story: number | null, name: string, detail = ""): void {
    this.faults[name] = (this.faults[name] ?? 0) + 1
    this.note(story, `${name} ${detail}`.trim())
  }
}
