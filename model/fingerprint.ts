import { createHash } from "node:crypto"

import { HOLD_WARNING_MS } from "../src/domain/problems/balance"
import type { Operation } from "../src/domain/shared/records"
import type { World } from "./world"

/**
 * Equal for worlds that differ only in ids, in dates, or in calls that were refused on the spot.
 * Random stories go on after such a refusal, and the search does not.
 */
export function fingerprint(world: World): string {
  const { sibs, medusa, attempt, request } = world
  const names = new Map<string, number>()
  const name = (id: string | null | undefined): number | string => {
    if (!id) return ""
    if (!names.has(id)) names.set(id, names.size)
    return names.get(id) ?? ""
  }
  const times = [
    ...world.operations.filter((one) => !one.sent_at).map((one) => +one.created_at),
    ...world.notified.map((one) => Number(one.occurred_at)),
  ]
  const rank = (time: Date | null): number => times.filter((other) => other < Number(time)).length
  const isSpent = (one: Operation): boolean =>
    one.state === "refused" && !one.denied_at && !!one.finished_at

  const parts: unknown[] = [
    [
      sibs.is_hold,
      sibs.cents,
      sibs.is_reversed,
      world.asked,
      world.promised,
      world.relented,
      world.orderDue === world.now,
      world.nextRelease,
      world.isEdited,
    ],
    [
      medusa.status,
      medusa.total,
      medusa.collection.status,
      medusa.collection.amount_cents,
      medusa.is_payment_canceled,
    ],
    [
      attempt.state,
      attempt.announced_state,
      !attempt.reversed_at,
      request.state,
      request.is_order_unpaid,
    ],
    [world.now - +attempt.created_at >= HOLD_WARNING_MS],
  ]
  for (const one of sibs.operations) {
    parts.push([
      name(one.id),
      one.kind,
      one.cents,
      name(one.target),
      one.state,
      name(one.ours),
      one.is_untold,
      one.is_recorded_by_hand,
    ])
  }
  for (const one of medusa.records) {
    parts.push([
      name(one.id),
      one.kind,
      one.amount_cents,
      one.is_entered,
      one.is_pending,
      name(one.operation_id),
    ])
  }
  for (const one of world.operations.filter((each) => !isSpent(each))) {
    const ids = [
      one.id,
      one.spg_transaction_id,
      one.target_spg_transaction_id,
      one.record_id,
      one.replaces_id,
      one.problem_id,
    ]
    const marks = [
      one.finished_at,
      one.denied_at,
      one.doubted_at,
      one.requested_by,
      one.keeps_debt,
    ].map((mark) => +!!mark)
    const inFlight = one.finished_at ? [] : [name(one.origin_record_id), one.outcome_was_late]
    parts.push([
      ...ids.map(name),
      one.kind,
      one.state,
      one.amount_cents,
      ...marks,
      ...inFlight,
      one.sent_at ? "" : rank(one.created_at),
    ])
  }
  for (const { id, kind, subject_id, resolution, detail } of world.problems) {
    parts.push([name(id), kind, name(subject_id), resolution, detail.amount_cents, !detail.likely])
  }
  for (const one of world.notified) {
    parts.push([name(one.spg_transaction_id), rank(one.occurred_at)])
  }
  for (const one of world.inbox) {
    parts.push(one.about === "payment" ? "payment" : [name(one.id), one.is_named])
  }
  return createHash("md5").update(parts.join(";")).digest("base64")
}
