import { RULES_OF } from "../methods"
import { after, DAY, earliest, elapsedMs, HOUR, MINUTE, SECOND } from "../shared/time"
import type { Method, Outcome, AttemptState } from "../shared/vocabulary"
import { expiryGraceMs } from "./decide"
import { isUndecided, reportsFailure, reportsMoney } from "./states"

export const FASTEST_POLL_MS = 5 * SECOND
/** An attempt with no outcome this long after its deadline needs a person. */
export const UNRESOLVED_AFTER_MS = 7 * DAY

/** Urgent checks have workers of their own, so old references never hold them up. */
export type NextCheck = { at: Date; urgent: boolean }

export type Watched = {
  method: Method
  state: AttemptState
  outcome: Outcome | null
  started: boolean
  created_at: Date
  deadline: Date
  /** When the oldest notification that Status has not confirmed was put to it. */
  unconfirmed_since: Date | null
}

/** When to ask Status next, or null to stop. `jitter` is a random number from 0 to 1. */
export function nextCheck(watched: Watched, now: Date, jitter: number): NextCheck | null {
  const checks = [chaseNotification(watched, now, jitter), poll(watched, now, jitter)]
  const at = earliest(checks.map((check) => check?.at ?? null))
  return checks.find((check) => check && check.at.getTime() === at?.getTime()) ?? null
}

function chaseNotification(watched: Watched, now: Date, jitter: number): NextCheck | null {
  if (!watched.unconfirmed_since) return null
  const age = elapsedMs(watched.unconfirmed_since, now)
  if (age > UNRESOLVED_AFTER_MS) return null

  const wait = clamp(age / 20, 2 * SECOND, 6 * HOUR)
  return { at: after(now, stretch(wait, jitter)), urgent: age < HOUR }
}

function poll(watched: Watched, now: Date, jitter: number): NextCheck | null {
  if (reportsMoney(watched.outcome) || reportsFailure(watched.outcome)) return null

  const deadline = after(watched.deadline, expiryGraceMs(watched.method))
  const overdue = elapsedMs(deadline, now)
  if (overdue >= 0) return pollOverdue(watched, overdue, now, jitter)

  const awaitsReference = watched.state === "pending" && !watched.started
  const urgent = RULES_OF[watched.method].pace === "fast" || awaitsReference
  // Nobody sits waiting for an attempt that timed out or was given up, so its polls thin out.
  const wait =
    urgent && watched.state === "pending"
      ? FASTEST_POLL_MS
      : clamp(elapsedMs(watched.created_at, now) / 2, urgent ? FASTEST_POLL_MS : MINUTE, 4 * HOUR)
  const at = after(now, stretch(wait, jitter))
  return { at: at < deadline ? at : deadline, urgent }
}

function pollOverdue(
  watched: Watched,
  overdue: number,
  now: Date,
  jitter: number
): NextCheck | null {
  if (isUndecided(watched.state)) {
    const longest = overdue > UNRESOLVED_AFTER_MS ? DAY : 6 * HOUR
    const wait = clamp(overdue / 2, 2 * FASTEST_POLL_MS, longest)
    return { at: after(now, stretch(wait, jitter)), urgent: overdue < 10 * MINUTE }
  }

  // We closed it, but SIBS has not ruled out money, and a webhook for that could be lost.
  const lastLook = RULES_OF[watched.method].pace === "slow" ? DAY : HOUR
  const look = [MINUTE, 15 * MINUTE, lastLook].find((offset) => offset > overdue)
  return look ? { at: after(now, look - overdue + jitter * MINUTE), urgent: false } : null
}

const OPERATION_LOOKS_MS = [2 * SECOND, MINUTE, HOUR]

/** No first reply is final, so Status is asked a few times after an operation. Null to stop. */
export function nextLookAtOperation(since: Date, now: Date): Date | null {
  return OPERATION_LOOKS_MS.map((offset) => after(since, offset)).find((at) => at > now) ?? null
}

/** The wait after the nth failure in a row: 2 s, 4 s, 8 s and so on, up to `longestMs`. */
export function backoffMs(failures: number, longestMs: number, jitter: number): number {
  return stretch(Math.min(SECOND * 2 ** failures, longestMs), jitter)
}

function stretch(waitMs: number, jitter: number): number {
  return Math.round(waitMs * (1 + jitter / 2))
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest)
}
