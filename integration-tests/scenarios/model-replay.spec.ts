import { enteredCents, recordedCents } from "../../model/medusa"
import { type Move, openProblems } from "../../model/moves"
import { play, playRandom, seeded, type Story, tellStory } from "../../model/search"
import { movedCents } from "../../model/sibs"
import { UNIT, type World, worldAt } from "../../model/world"
import type { SibsProblem } from "../../src/types/problems"
import { describeStore } from "../support"
import { merchantOf } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf, type Sale } from "../support/payments"

const SEED = Number(process.env.MODEL_SEED ?? 1)
const STORIES = Number(process.env.MODEL_STORIES ?? 8)
const FAULTS = { refuse: { effect: "refuse", code: "E0119" }, pend: { effect: "pending" } } as const

/** The simulator cannot fail only the last part of a refund, nor date a notification back. */
function canReplay({ start, turns }: Story): boolean {
  const world = worldAt(start)
  return turns.every((turn) => {
    const known = world.operations.length
    play(world, turn)
    const parts = world.operations.slice(known).filter(({ kind }) => kind === "refund").length
    const hitch = "hitch" in turn.move && turn.move.hitch !== "accept"
    return turn.move.type !== "notify" && !(hitch && parts > 1)
  })
}

function sample(): Story[] {
  const random = seeded(SEED)
  const stories: Story[] = []
  while (stories.length < STORIES) {
    const story = playRandom(random, 5, false)
    const hasWayOut = story.turns.some(({ move }) => move.type === "resolve")
    if (hasWayOut && canReplay(story)) stories.push(story)
  }
  return stories
}

const nameOf = (kind: string, operation = "", cents = 0) => `${kind} ${operation} ${cents}`
const realName = ({ kind, detail }: SibsProblem) =>
  nameOf(kind, detail.operation, (detail.amount ?? 0) * 100)
const modelNames = (world: World) =>
  openProblems(world).map(({ kind, detail }) => nameOf(kind, detail.operation, detail.amount_cents))

function booksOfModel(world: World) {
  const { sibs, medusa } = world
  return {
    atSibs: { refunded: movedCents(sibs, "refund"), released: movedCents(sibs, "cancellation") },
    captured: recordedCents(medusa, "capture"),
    refunded: recordedCents(medusa, "refund"),
    entered: enteredCents(medusa),
    owed: medusa.total - enteredCents(medusa),
    status: medusa.status,
    problems: modelNames(world).sort(),
  }
}

describeStore("the model's stories, on a real store", {}, (store) => {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const orders = ordersOf(store)
  const spg = () => store.simulator.control

  async function open(): Promise<SibsProblem[]> {
    const { body } = await store.admin.get("/admin/sibs/problems?status=open")
    return (body as { problems: SibsProblem[] }).problems
  }
  const openOf = async ({ id }: Sale) =>
    (await open()).filter(({ transaction_id }) => (transaction_id ?? id) === id)

  async function booksOf(sale: Sale) {
    const cents = (amounts: unknown[]) =>
      amounts.reduce<number>((sum, one) => sum + Number(one) * 100, 0)
    const { captures, refunds, entries } = await pay.books(sale)
    const atSibs = await orders.atSibs(sale.id)
    return {
      atSibs: { refunded: atSibs?.refundedCents, released: atSibs?.releasedCents },
      captured: cents(captures),
      refunded: cents(refunds),
      entered: cents(entries),
      owed: (await merchant.owed(sale)) * 100,
      status: await orders.statusOf(sale),
      problems: (await openOf(sale)).map(realName).sort(),
    }
  }

  /** As in the model, hours pass between two moves. */
  async function passHours({ id }: Sale): Promise<void> {
    await pay.idle()
    const earlier = (column: string) => `${column} = ${column} - interval '2 hours'`
    await store.sql(`update sibs_outside_operation set ${earlier("occurred_at")}`)
    await store.sql(
      `update sibs_operation
          set ${["created_at", "denied_at", "doubted_at", "finished_at", "record_claimed_at", "due_at"].map(earlier)}
        where transaction_id = (select id from sibs_transaction where spg_transaction_id = $1)`,
      [id]
    )
    await pay.idle()
  }

  async function begin({ is_hold, units, surplus }: Story["start"]): Promise<Sale> {
    if (is_hold) return orders.hold(units)
    const sale = await pay.buy("mbway", { total: units })
    if (surplus > 0) await merchant.addCreditLine(sale, surplus)
    await spg().approve(sale.id)
    await pay.untilPaid(sale)
    return sale
  }

  /** `ids` are SIBS' ids of the operations, in the model's order. */
  async function make(move: Move, sale: Sale, world: World, ids: string[], price: number) {
    const route = `/admin/sibs/transactions/${sale.id}`
    const id = "index" in move ? ids[move.index] : ""
    switch (move.type) {
      case "capture":
      case "refund":
        return orders.move(move.type, sale, move.cents / UNIT)
      case "cancel":
        return merchant.cancel(sale)
      case "release":
        return store.admin.post(`${route}/release`)
      case "edit":
        return merchant.edit(sale, { unit_price: price + move.cents / UNIT }).catch(() => null)
      case "complete":
        return store.admin.post(`/admin/orders/${sale.orderId}/complete`)
      case "settle":
        return spg().settleOperation(id)
      case "decline":
        return world.sibs.operations[move.index].state === "pending"
          ? spg().settleOperation(id, { declineCode: "E0119" })
          : spg().reverse(id)
      case "reverse":
        return spg().reverse(sale.id)
      case "backoffice":
        return spg().backoffice(sale.id, {
          kind: move.kind,
          amountCents: move.cents,
          namesOriginal: move.news === "named",
          ...(move.news === "none" && { webhook: "drop" }),
        })
      case "record": {
        const { kind, cents } = world.sibs.operations[move.index]
        return store.admin.post(`${route}/record`, { kind, amount: cents / UNIT, note: id })
      }
      case "resolve":
        return resolve(move, sale, world)
      default:
        throw new Error(`A replay has no move ${move.type}.`)
    }
  }

  async function resolve(
    { index, action, presses }: Move & { type: "resolve" },
    sale: Sale,
    world: World
  ) {
    const { detail, subject_id } = openProblems(world)[index]
    const alike = (await openOf(sale)).filter(
      (one) => realName(one) === modelNames(world)[index] && !one.detail.likely === !detail.likely
    )
    const made = world.sibs.operations.find(({ ours }) => ours === subject_id)
    // The model's merchant confirms only what the Backoffice shows as over.
    if (action === "confirm" && made?.state === "pending") return
    const untold = world.sibs.operations.find(({ is_untold }) => is_untold)
    const answers = action === "record" && {
      transaction_id: sale.id,
      amount: untold && untold.cents / UNIT,
    }
    const press = () => pay.resolve(alike[alike.length - 1], { action, note: "Seen", ...answers })
    await Promise.all(Array.from({ length: presses }, press))
  }

  afterEach(async () => {
    for (const problem of await open()) {
      if (!problem.transaction_id) await pay.resolve(problem, { action: "dismiss", note: "Seen" })
    }
  })

  it.each(sample().map((story) => [tellStory(story).join(" "), story] as const))(
    "%s",
    async (_words, { start, turns }) => {
      const world = worldAt(start)
      const sale = await begin(start)
      const ids: string[] = []

      for (const turn of turns) {
        const { move } = turn
        const fault = "hitch" in move && FAULTS[move.hitch as keyof typeof FAULTS]
        for (const call of fault ? (["capture", "refund", "cancellation"] as const) : []) {
          await spg().addFault({ call, ...fault, times: 1 })
        }
        await make(move, sale, world, ids, start.units)
        play(world, turn)
        await store.waitFor(async () => {
          await passHours(sale)
          expect(await booksOf(sale)).toEqual(booksOfModel(world))
          return true
        })
        await spg().clearFaults()
        const booked = (await orders.atSibs(sale.id))?.operations ?? []
        ids.push(
          ...booked
            .filter(({ id, state }) => state !== "declined" && !ids.includes(id))
            .map(({ id }) => id)
        )
      }

      await passHours(sale)
      expect(await booksOf(sale)).toEqual(booksOfModel(world))
    },
    120_000
  )
})
