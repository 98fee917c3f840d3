import { setTimeout as sleep } from "node:timers/promises"
import { waitFor } from "../harness/wait-for"
import { paidUpCarts } from "./check/carts"
import { casesOf } from "./check/cases"
import { check } from "./check/check"
import type { Evidence, Violation } from "./check/evidence"
import { gatherEvidence } from "./check/gather"
import type { Journal } from "./play/journal"
import { dropOpenEdits, workOnProblems } from "./play/resolving"
import { Story } from "./play/story"
import { revisit } from "./play/stuck-carts"
import { LONG_LIFETIME_HOURS, type Stage } from "./stage/stage"

/** Enough for the longest chain of waits, such as a few look-ups, a record and its check. */
const MOST_LOOKS = 8
/** Medusa's lock on a cart outlives a crash by this long in Redis, and that cannot be hurried. */
const CART_LOCK_MS = 125_000

export interface Verdict {
  /** As the store left them by itself. */
  books: Evidence
  violations: Violation[]
}

/**
 * Judges a store twice: after an hour of being left alone, and again after the merchant has been
 * through the problems and every reference and link has run out. That time is passed, not waited.
 */
export async function judge(
  stage: Stage,
  journal: Journal,
  patienceMs: number,
  say: (text: string) => void
): Promise<Verdict> {
  const { time, admin, simulator } = stage
  const deadline = Date.now() + patienceMs
  const locksEnd = stage.redis ? Date.now() + CART_LOCK_MS : 0

  async function pass(interval: string): Promise<void> {
    await untilIdle()
    await time.pass(interval)
    journal.note(null, `${interval} passed`)
    await untilIdle()
  }

  async function untilIdle(): Promise<void> {
    const isIdle = async (): Promise<boolean> => {
      const { webhooks } = await simulator.control.stats()
      return webhooks.sending + webhooks.waiting === 0 && time.isIdle()
    }
    // If it never is, the checker says what is left.
    const timeoutMs = Math.max(0, deadline - Date.now())
    await waitFor(isIdle, { timeoutMs, intervalMs: 200 }).catch(() => undefined)
  }

  async function endAtSibs(paymentTypes: string[]): Promise<void> {
    for (const { id, state, paymentType } of await simulator.control.listTransactions()) {
      if (!paymentTypes.includes(paymentType)) continue
      if (state === "timeout") await simulator.control.decline(id)
      // It may have run out by itself just now.
      else if (state === "created" || state === "pending") {
        await simulator.control.expire(id).catch(() => undefined)
      }
    }
  }

  /** The books must be right twice in a row, so that a moment in passing does not count. */
  async function atRest(isLate: boolean): Promise<Verdict> {
    for (let looks = 1, cleanLooks = 0; ; looks++) {
      await pass("3 minutes")
      const books = await gatherEvidence(stage, journal, isLate)
      const violations = check(books)
      cleanLooks = violations.length > 0 ? 0 : cleanLooks + 1
      const isFinal = looks >= MOST_LOOKS && violations.length > 0
      if (cleanLooks === 2 || Date.now() > deadline || (isFinal && Date.now() > locksEnd)) {
        return { books, violations }
      }
      if (isFinal) await sleep(5000)
      if (isLate) await workOnProblems(stage, journal, books, untilIdle)
    }
  }

  /** Only at rest, since opening a page makes the store look at its payment. */
  async function withRevisits({ books }: Verdict): Promise<Verdict> {
    for (const { id } of paidUpCarts(books, casesOf(books))) {
      const story = Story.resume(stage, journal, id)
      const checksOutAgain = books.cartProblems.some(({ cartId }) => cartId === id)
      await story.mayWalkAway(
        revisit(story, { checksOutAgain: checksOutAgain && story.random.chance(0.5) })
      )
    }
    return { books, violations: check({ ...books, secondAsks: journal.secondAsks }) }
  }

  journal.note(null, "the faults stopped")
  await time.endDeadLeases()
  await dropOpenEdits(stage)
  await endAtSibs(["PURS", "AUTH"])
  for (const interval of ["1 minute", "1 minute", "1 hour"]) await pass(interval)
  await admin.post("/chaos/hourly")
  const alone = await withRevisits(await atRest(false))
  if (alone.violations.length > 0) return alone

  say(`At rest. The merchant goes through ${alone.books.problems.length} problems`)
  await workOnProblems(stage, journal, alone.books, untilIdle)
  await endAtSibs(["PREF"])
  // A link's time runs out only once its reference has.
  for (let twice = 0; twice < 2; twice++) await pass(`${LONG_LIFETIME_HOURS + 1} hours`)
  return { ...alone, violations: (await withRevisits(await atRest(true))).violations }
}
