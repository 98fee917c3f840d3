import { setTimeout as sleep } from "node:timers/promises"
import { bulkhead } from "cockatiel"
import { waitFor } from "../../harness/wait-for"
import type { Random } from "../random"
import { type Member, revive, type Shape } from "../stage/stage"
import type { Play } from "./story"

const PAYMENTS_PER_CRASH = 50
const AMBUSH_MS = 4000

type Crash = (play: Play, random: Random) => Promise<void>

/** Moments at which a crash does the most harm. */
const CALLING_SIBS = "select from sibs_operation where state = 'sent' and leased_until > now()"
const STARTING_TRY =
  "select from sibs_transaction where started_at is null and leased_until > now()"
const SETTLING = "select from sibs_transaction where destination = 'order' and applied_at is null"
const STORING_NOTIFICATION = `select from pg_stat_activity
  where wait_event_type = 'Lock' and query like 'insert into sibs_notification%'`

const STALL_INBOX = "lock table sibs_notification in share mode; select pg_sleep(60)"
const INBOX_STALLED =
  "select from pg_stat_activity where wait_event = 'PgSleep' and query like 'lock%'"

/** Stories crash things too, and all take turns. */
const turns = bulkhead(1, Infinity)

/** Waits a little for such a moment. The crash comes either way. */
async function ambush({ stage }: Play, moment: string): Promise<void> {
  const hasCome = async (): Promise<boolean> => (await stage.sql(moment)).length > 0
  await waitFor(hasCome, { timeoutMs: AMBUSH_MS, intervalMs: 10 }).catch(() => undefined)
}

function killOf(mode: Member["mode"], moments: string[]): Crash {
  return async (play, random) => {
    const member = random.pick(play.stage.members.filter((each) => each.mode === mode))
    await ambush(play, random.pick(moments))
    await kill(play, member)
  }
}

async function kill(play: Play, member: Member): Promise<void> {
  await reviveNow(play)
  await member.process.kill()
  play.journal.fault(null, `kill -9:${member.mode.replace("shared", "store")}`, member.name)
  await play.stage.time.noteDeadLeases()
  await revive(member)
}

export async function killMember(play: Play, name: string): Promise<void> {
  const member = play.stage.members.find((each) => each.name === name)
  if (member) await turns.execute(() => kill(play, member))
}

export function stopPostgres(play: Play, random: Random): Promise<void> {
  return turns.execute(() => bouncePostgres(play, random))
}

async function bouncePostgres({ stage, journal }: Play, random: Random): Promise<void> {
  const isCrash = random.chance(0.5)
  await (isCrash ? stage.postgres.kill() : stage.postgres.stop())
  journal.fault(null, isCrash ? "postgres:crash" : "postgres:restart")
  await sleep(random.between(500, 3000))
  await stage.postgres.start()
  await waitFor(() => stage.time.noteDeadLeases().then(() => true))
}

async function restartPostgres(play: Play, random: Random): Promise<void> {
  const { simulator, sql } = play.stage
  const latest = await simulator.control.listTransactions({ limit: 5 })
  await ambush(play, random.pick([CALLING_SIBS, STARTING_TRY, SETTLING]))

  // It stalls first, so that it goes down with a notification in hand. That one must get no ack.
  const stalled = sql(STALL_INBOX).catch(() => undefined)
  await ambush(play, INBOX_STALLED)
  const notified = latest.map(({ id }) => simulator.control.sendWebhookFor(id))
  await ambush(play, STORING_NOTIFICATION)

  await bouncePostgres(play, random)
  await Promise.all([stalled, ...notified])
}

async function emptyRedis({ stage, journal }: Play): Promise<void> {
  await stage.redis?.empty()
  journal.fault(null, "redis:emptied")
}

const CRASHES: Record<Shape, Crash[]> = {
  single: [killOf("shared", [CALLING_SIBS, STARTING_TRY, SETTLING]), restartPostgres],
  cluster: [
    killOf("server", [CALLING_SIBS, STARTING_TRY]),
    killOf("worker", [SETTLING]),
    restartPostgres,
    emptyRedis,
  ],
}

/** Spreads crashes over the checkouts, one at a time and each kind at least once. */
export async function crashThings(
  play: Play,
  { shape, payments }: { shape: Shape; payments: number },
  random: Random,
  untilCheckout: (number: number) => Promise<unknown>
): Promise<void> {
  const kinds = CRASHES[shape]
  const rounds = Math.ceil(payments / PAYMENTS_PER_CRASH / kinds.length)
  const crashes = random.shuffle(Array.from({ length: rounds }, () => kinds).flat())

  for (const [index, crash] of crashes.entries()) {
    await untilCheckout(Math.ceil((payments * (index + 0.4 + random.next() / 2)) / crashes.length))
    if (play.curtain.aborted) return
    await turns.execute(() => crash(play, random))
  }
}

/** Does what a supervisor would for a process that ended by itself, and reports it. */
export function reviveTheDead(play: Play): Promise<void> {
  return turns.execute(() => reviveNow(play))
}

async function reviveNow({ stage, journal }: Play): Promise<void> {
  for (const member of stage.members.filter(({ process }) => !process.isRunning)) {
    journal.failures.push(
      `A process ended by itself. ${await member.process.watch().catch(String)}`
    )
    journal.note(null, `${member.name} was found dead`)
    await revive(member)
  }
}
