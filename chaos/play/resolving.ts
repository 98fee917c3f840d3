// A merchant who goes through the list of problems, with SIBS' Backoffice open beside it.
import type { SibsProblemResolution } from "../../src/types/problems"
import { type Case, casesOf, heldCents, takenCents } from "../check/cases"
import type { Evidence, Problem } from "../check/evidence"
import { centsOf } from "../check/money"
import { needsAction } from "../check/problems"
import type { Stage } from "../stage/stage"
import type { Journal } from "./journal"
import { Story } from "./story"
import { takeWaysOut } from "./stuck-carts"

/** Until these are settled, a payment takes no refund. */
const RULINGS = ["operation_unconfirmed", "changed_at_sibs", "unknown_record", "reversed"]

/** Takes one way out for each problem that nothing stands in the way of. */
export async function workOnProblems(
  stage: Stage,
  journal: Journal,
  evidence: Evidence,
  rest: () => Promise<void>
): Promise<void> {
  const cases = casesOf(evidence)
  for (const problem of evidence.problems.filter(needsAction)) {
    const own = cases.find(({ problems }) => problems.includes(problem))
    const open = own?.problems.filter(needsAction) ?? []
    const [ruling] = RULINGS.flatMap((kind) => open.find((each) => each.kind === kind) ?? [])
    if (ruling && ruling !== problem) continue

    const cart = evidence.cartProblems.find(({ id }) => id === problem.id)
    if (cart) {
      const story = Story.resume(stage, journal, cart.cartId)
      await story.mayWalkAway(takeWaysOut(story, problem.id, rest))
      continue
    }

    const way = wayOut(problem, own)
    if (way.action === "discard") journal.written.delete(problem.subject_id)
    if (problem.kind === "overpaid" && way.action === "refund") {
      journal.wishRefund(problem.order_id ?? "", centsOf(problem))
    }
    const { status, body } = await stage.admin.post(
      `/admin/sibs/problems/${problem.id}/resolve`,
      way
    )
    const cause = status < 300 ? "" : JSON.stringify(body)
    const story = journal.storyOf.get(own?.about ?? "") ?? 0
    journal.note(story, `${way.action} for ${problem.kind}: ${status} ${cause}`)
  }
}

function wayOut(problem: Problem, own?: Case): SibsProblemResolution {
  const { kind, detail } = problem
  const dismiss = { action: "dismiss", note: "Seen" } as const
  switch (kind) {
    case "operation_unconfirmed":
      // Of one that had reached SIBS, Status would have told by now.
      return { action: "confirm", outcome: "failed" }
    case "changed_at_sibs":
      // One with no amount is only a suspicion, and the notification is on its way.
      return detail.amount_cents ? { action: "record", transaction_id: own?.sibs.id } : dismiss
    case "unknown_record":
    case "leftover_order":
      return { action: "discard" }
    case "reversed": {
      if (!detail.operation || !own) return { action: "record" }
      // What it would draw on may have been released or refunded since.
      const left = detail.operation === "capture" ? heldCents(own.sibs) : takenCents(own.sibs)
      return left < centsOf(problem) ? dismiss : { action: "retry" }
    }
    case "refund_failed":
      return { action: "retry" }
    case "overpaid":
      return detail.is_hold ? dismiss : { action: "refund" }
    case "paid_twice":
    case "paid_after_cancel":
    case "paid_without_order":
      return { action: "refund" }
    default:
      return dismiss
  }
}

/** An order with an edit open can be neither refunded nor cancelled, so none is left open. */
export async function dropOpenEdits({ admin, sql }: Stage): Promise<void> {
  const open = await sql<{ order_id: string }>(
    `select order_id from order_change
      where change_type = 'edit' and status in ('pending', 'requested') and deleted_at is null`
  )
  for (const { order_id } of open) await admin.delete(`/admin/order-edits/${order_id}`)
}
