// A shopper who has left hears of money that did not simply pay its order, and what became of it.
import type { Facts } from "../orders/facts"
import { type Step, updateAttempt } from "../orders/steps"
import type { Email, MoneyEmailKind } from "./email-records"
import type { Verdict } from "./emails"
import { listMoney, type Money } from "./money"

/** Owes an e-mail whenever such money is not where its payer was last told that it is. */
export function* tellOfMoney(facts: Facts): Iterable<Step> {
  if (!facts.settings.emails) return
  for (const money of listMoney(facts)) {
    const { attempt } = money
    const news = newsOf(money)
    // Money that was attached elsewhere is told of when that order settles.
    if (!news || news.mark === attempt.emailed_as || !facts.attempts.includes(attempt)) continue

    const email = {
      id: `${attempt.id}:${news.mark}`,
      kind: news.kind,
      request_id: attempt.origin_request_id ?? attempt.request_id ?? "",
      transaction_id: attempt.id,
      reference: null,
      delay_ms: 0,
    }
    yield updateAttempt(attempt, { emailed_as: news.mark })
    yield { type: "owe_email", email }
  }
}

/** The money may have moved on since. Then a later e-mail tells of that, and stands alone. */
export function verdictOnMoney(email: Email, money: Money): Verdict {
  if (money.place === "arriving") return "wait"
  const { id, emailed_as } = money.attempt
  const isLatest = email.id === `${id}:${emailed_as}`
  return isLatest && kindOf(money) === email.kind ? "send" : "drop"
}

/** The mark differs for each refund of a part, so that each is told of once. */
function newsOf(money: Money): { kind: MoneyEmailKind; mark: string } | null {
  const { attempt, problem, returned_cents } = money
  // Once it is on an order, its refunds are the store's to tell of, like any other's.
  const isFollowed = attempt.emailed_as !== null && attempt.emailed_as !== "placed"
  const kind = problem || isFollowed ? kindOf(money) : null
  return kind && { kind, mark: kind === "returned" ? `${kind}:${returned_cents}` : kind }
}

function kindOf({ place, problem, returned_cents }: Money): MoneyEmailKind | null {
  switch (place) {
    case "arriving":
      return null
    case "order":
    case "other_order":
      return "placed"
    case "shop":
      if (returned_cents > 0) return "returned"
      if (!problem) return null
      return problem === "paid_twice" ? problem : "received"
    case "dealt_with":
    case "returned":
      return place
  }
}
