import {
  facts,
  held,
  NOW,
  onOrder,
  operation,
  payment,
  problem,
  record,
  settled,
  withPayment,
} from "../../orders/__tests__/builders"
import type { MedusaRecord, OrderFacts } from "../../orders/facts"
import { planSettlement } from "../../orders/plan"
import type { Operation, Problem } from "../../shared/records"

type Story = { operations: Operation[]; problems?: Problem[]; records?: MedusaRecord[] }
type Row = [name: string, story: Story, steps: string[]]

/** One that SIBS made, or denied in the end. Medusa's record of it has the same name. */
const made = (kind: Operation["kind"], cents: number, id: string = kind) =>
  operation(kind, cents, { id, record_id: id, spg_transaction_id: "theirs" })
const denied = (kind: Operation["kind"], cents: number, id: string = kind): Operation => ({
  ...made(kind, cents, id),
  state: "refused",
})
const shown = ({ id, kind, amount_cents }: Operation) =>
  record(kind === "capture" ? kind : "refund", amount_cents, { id })
const listed = (kind: Problem["kind"], of: Operation, changes: Partial<Problem> = {}) =>
  problem(kind, of.id, {
    detail: { operation: of.kind, amount_cents: of.amount_cents },
    ...changes,
  })

function factsOf(status: string, { operations, problems = [], records = [] }: Story): OrderFacts {
  const order = withPayment(0, payment(records), { status })
  return facts(order, [onOrder(held(3000))], { requests: [settled()], operations, problems })
}

function table(name: string, status: string, rows: Row[]) {
  describe(name, () => {
    it.each(rows)("%s", (_name, story, expected) => {
      const steps = planSettlement(factsOf(status, story), NOW).steps.flatMap((step) => {
        if (step.type === "clear") return `clear ${step.subject_id}`
        if (step.type !== "raise") return step.type === "release" ? step.type : []
        return `list ${step.problem.detail.amount_cents} for ${step.problem.subjectId ?? "the rest"}`
      })

      expect(steps).toEqual(expected)
    })
  })
}

const whole = made("capture", 3000)
const part = made("capture", 1800)
const deniedRest = denied("capture", 1200, "second capture")
const failedPart = denied("refund", 1000, "first refund")
const failedWhole = denied("refund", 3000)
const reversal = problem("reversed", "paid", {
  detail: { amount_cents: 3000, is_hold: true, status: "Declined" },
})

table("a refund that failed", "pending", [
  [
    "stays listed while SIBS has the money",
    {
      operations: [whole, failedPart],
      records: [shown(whole)],
      problems: [listed("refund_failed", failedPart)],
    },
    [],
  ],
  [
    "is owed to nobody once SIBS denies the capture",
    {
      operations: [denied("capture", 3000), failedPart],
      records: [shown(whole)],
      problems: [listed("refund_failed", failedPart), listed("reversed", whole)],
    },
    ["clear first refund"],
  ],
  [
    "or takes the payment back",
    {
      operations: [whole, failedPart],
      records: [shown(whole)],
      problems: [listed("refund_failed", failedPart), reversal],
    },
    ["clear first refund"],
  ],
  [
    "shrinks to what a later refund has left",
    {
      operations: [whole, failedWhole, made("refund", 500, "later")],
      records: [shown(whole), shown(made("refund", 500, "later"))],
      problems: [listed("refund_failed", failedWhole)],
    },
    ["list 2500 for refund"],
  ],
  [
    "gives way to a newer one for the same money",
    {
      operations: [whole, failedPart, failedWhole],
      records: [shown(whole)],
      problems: [listed("refund_failed", failedPart), listed("refund_failed", failedWhole)],
    },
    ["clear first refund"],
  ],
  [
    "is not hidden by one that the merchant has dismissed",
    {
      operations: [whole, failedWhole, denied("refund", 3000, "again")],
      records: [shown(whole)],
      problems: [
        listed("refund_failed", failedWhole, { status: "resolved", resolution: "dismissed" }),
        listed("refund_failed", denied("refund", 3000, "again")),
      ],
    },
    [],
  ],
])

const reversedRefund = denied("refund", 1800)
const failedRelease = denied("cancellation", 1200)

table("a cancelled order", "canceled", [
  [
    "lists nothing for a capture that Medusa shows and SIBS denied",
    {
      operations: [part, deniedRest, reversedRefund, made("cancellation", 1200)],
      records: [part, deniedRest, reversedRefund].map(shown),
      problems: [listed("reversed", deniedRest), listed("reversed", reversedRefund)],
    },
    [],
  ],
  [
    "leaves a release that SIBS refused to the merchant",
    {
      operations: [part, made("refund", 1800), failedRelease],
      records: [part, made("refund", 1800)].map(shown),
      problems: [listed("refund_failed", failedRelease)],
    },
    [],
  ],
  [
    "but releases the hold when a denied capture has made it larger",
    {
      operations: [denied("capture", 1800), failedRelease],
      records: [shown(part)],
      problems: [listed("refund_failed", failedRelease), listed("reversed", part)],
    },
    ["release"],
  ],
  [
    "and lists it once if that is refused too",
    {
      operations: [denied("capture", 1800), failedRelease, denied("cancellation", 3000, "again")],
      records: [shown(part)],
      problems: [
        listed("refund_failed", failedRelease),
        listed("refund_failed", denied("cancellation", 3000, "again")),
        listed("reversed", part),
      ],
    },
    ["clear cancellation"],
  ],
  [
    "releases what a capture gives back after the merchant's retry released the rest",
    {
      operations: [denied("capture", 1800), failedRelease, made("cancellation", 1200, "retry")],
      records: [shown(part)],
      problems: [
        listed("refund_failed", failedRelease, { status: "resolved", resolution: "refunded" }),
        listed("reversed", part),
      ],
    },
    ["release"],
  ],
  [
    "does not list a hold that SIBS has taken back",
    {
      operations: [denied("cancellation", 3000)],
      problems: [listed("refund_failed", denied("cancellation", 3000)), reversal],
    },
    ["clear cancellation"],
  ],
  [
    "and does not ask again to release it",
    { operations: [denied("cancellation", 3000)], problems: [reversal] },
    [],
  ],
])

const uncaptured = { operations: [denied("capture", 3000)], records: [shown(whole)] }

table("a completed order whose capture SIBS denies", "completed", [
  [
    "keeps the hold, so that the merchant can capture again",
    { ...uncaptured, problems: [listed("reversed", whole)] },
    [],
  ],
  [
    "releases it once they have settled that another way",
    {
      ...uncaptured,
      problems: [listed("reversed", whole, { status: "resolved", resolution: "dismissed" })],
    },
    ["release"],
  ],
])
