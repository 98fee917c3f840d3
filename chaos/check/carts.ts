// Money is asked for a cart only if an order can follow, and what people are told about it is true.
import { type Case, heldCents, isDebtUnsure, owedCents, takenCents } from "./cases"
import type { Finding } from "./endings"
import { type Cart, type CartProblem, type Evidence, type Order, sum } from "./evidence"

/** SIBS knows a cart that is paid first by its id, wherever the money has gone since. */
function paymentsFor(cart: Cart, cases: Case[]): Case[] {
  return cases.filter(({ sibs }) => sibs.description === cart.id)
}

function keepsMoney({ sibs }: Case): boolean {
  return takenCents(sibs) + heldCents(sibs) > 0
}

function isLeftover({ completion, lacks_stock, status }: Order): boolean {
  return status !== "canceled" && (completion === "cut_short" || (lacks_stock && !!completion))
}

/** One that stopped at its payment has all that an order needs, but nothing in Medusa may show it. */
export function mayBeLeftover(order: Order): boolean {
  return isLeftover(order) || (order.status !== "canceled" && order.completion === "at_payment")
}

export function* hopelessAsks({ carts }: Evidence, cases: Case[]): Iterable<Finding> {
  for (const cart of carts) {
    for (const { sibs, attempt } of paymentsFor(cart, cases)) {
      if (cart.attemptsBeforeSpoiled?.includes(attempt?.id ?? "") !== false) continue
      yield [cart.id, `${sibs.id} asked for money after ${cart.spoiledBy}.`]
    }
  }
}

export function* stuckCarts(evidence: Evidence, cases: Case[]): Iterable<Finding> {
  for (const problem of evidence.cartProblems) {
    const cart = evidence.carts.find(({ id }) => id === problem.cartId)
    if (!cart) continue
    const wasPaidFirst = paymentsFor(cart, cases).some(({ sibs }) => sibs.id === problem.sibsId)
    if (wasPaidFirst && !evidence.isLate && !hasCause(cart, evidence, cases)) {
      const what = cart.crowd ? "One of a crowd was charged in vain" : "The cart is whole and paid"
      yield [cart.id, `${what}: ${problem.sibsId} has not become an order.`]
    }
    for (const message of objectionsToView(problem, cart, evidence)) yield [cart.id, message]
  }
}

/** Somebody spoiled it, or a broken completion has used up its code or the last units. */
function hasCause(cart: Cart, { carts, orders, codes }: Evidence, cases: Case[]): boolean {
  const isRivalsLeftover = (order: Order): boolean =>
    mayBeLeftover(order) && carts.find(({ id }) => id === order.made_from)?.crowd === cart.crowd
  return (
    cart.spoiledBy !== null ||
    (cart.crowd !== undefined && orders.some(isRivalsLeftover)) ||
    codes.some(({ cart_id, used }) => cart_id === cart.id && used > 0) ||
    paymentsFor(cart, cases).some(isDebtUnsure)
  )
}

function* objectionsToView(problem: CartProblem, cart: Cart, books: Evidence): Iterable<string> {
  const { buyer, items, actions, refundedCents } = problem
  if (!buyer?.name || buyer.email !== cart.email) {
    yield `The problem names ${JSON.stringify(buyer)}, and the buyer is ${cart.email}.`
  }
  const units = sum(items, ({ title, quantity }) => (title ? quantity : 0))
  if (units === 0 || units !== (unitsPaidBy(problem.sibsId, books) ?? units)) {
    yield `The problem does not name the goods that were paid for: ${JSON.stringify(items)}`
  }
  const owed = refundedCents > 0 ? ["refund"] : ["refund", "place"]
  for (const action of owed.filter((each) => !actions.includes(each))) {
    yield `The problem does not offer to ${action}.`
  }
}

function unitsPaidBy(id: string, { asks }: Evidence): number | undefined {
  return asks.find(({ sibsId }) => sibsId === id)?.units
}

export function* unfinishedOrders(evidence: Evidence, cases: Case[]): Iterable<Finding> {
  const { orders, carts, problems } = evidence
  for (const order of orders) {
    const hasMoney = cases.some((each) => each.order === order && each.payment && keepsMoney(each))
    if (hasMoney && order.completion === "cut_short") {
      yield [order.id, "Money is on an order whose completion did not finish."]
    } else if (hasMoney && order.made_from && order.lacks_stock) {
      yield [order.id, "Money is on an order for which no stock is reserved."]
    }

    const cart = carts.find(({ id }) => id === order.made_from)
    if (hasMoney || !isLeftover(order) || !cart || !paymentsFor(cart, cases).some(keepsMoney)) {
      continue
    }
    const isNamed = problems.some(
      ({ kind, order_id }) => kind === "leftover_order" && order_id === order.id
    )
    if (!isNamed) yield [cart.id, `A broken completion left ${order.id}, and no problem names it.`]
  }
}

export function* falsePlacements(evidence: Evidence, cases: Case[]): Iterable<Finding> {
  for (const { cartId, sibsId, orderId } of evidence.placements) {
    const { sibs, order, payment } = cases.find((each) => each.sibs.id === sibsId) ?? {}
    if (!sibs || !payment || order?.id !== orderId) {
      yield [cartId, `${sibsId} is not on ${orderId}, which placing it named.`]
      continue
    }
    const email = evidence.carts.find(({ id }) => id === cartId)?.email
    const isSameSum = sibs.refundedCents > 0 || Math.abs(order.total_cents - sibs.amountCents) <= 1
    const isSameGoods = order.units === (unitsPaidBy(sibsId, evidence) ?? order.units)
    if (!isSameSum || !isSameGoods || order.email !== email) {
      const made = `${order.units} units for ${order.total_cents} cents, to ${order.email}`
      yield [order.id, `The order that was placed is not what ${sibsId} paid for: ${made}.`]
    }
  }
  for (const { cartId, name, status, mustWork } of evidence.actions) {
    if (mustWork && status >= 300) yield [cartId, `"${name}" was offered, and answered ${status}.`]
  }
}

/** Those for which the shop has money, and nothing more is owed. The run then opens their pages. */
export function paidUpCarts({ carts }: Evidence, cases: Case[]): Cart[] {
  const isEnough = (each: Case): boolean =>
    keepsMoney(each) && !isDebtUnsure(each) && (!each.order || owedCents(each.order, cases) <= 0)
  return carts.filter((cart) => paymentsFor(cart, cases).some(isEnough))
}

export function secondAsks(evidence: Evidence): Finding[] {
  return evidence.secondAsks.map(({ cartId, where }) => [
    cartId,
    `${where} asks for money that the shop already has.`,
  ])
}

export function* untrueReplies({ actions }: Evidence): Iterable<Finding> {
  for (const { cartId, name, status, before, after } of actions) {
    if (status >= 300 && before !== after) {
      yield [cartId, `"${name}" answered ${status}, and changed ${before} to ${after}.`]
    }
    if (status < 300 && before === after) {
      yield [cartId, `"${name}" answered ${status}, and changed nothing.`]
    }
  }
}
