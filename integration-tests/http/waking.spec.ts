import { ContainerRegistrationKeys } from "@medusajs/framework/utils"

import { after, HOUR } from "../../src/domain/shared/time"
import { resolveSibs } from "../../src/modules/sibs"
import { announce } from "../../src/modules/sibs/db/outbox"
import { backoff, lookupQueue, wakeColumns } from "../../src/modules/sibs/db/queue"
import { type Db, lookups } from "../../src/modules/sibs/db/rows"
import { wakeBy } from "../../src/modules/sibs/db/wakes"
import { describeStore } from "../support"

describeStore("waking the workers", {}, (store) => {
  const wake = jest.fn()
  const db = (): Db => store.container.resolve(ContainerRegistrationKeys.PG_CONNECTION)
  const now = () => resolveSibs(store.container).clock.now()
  const claim = async (trx: Db, id: string) => (await lookupQueue.claimById(trx, id))!
  let id = ""
  let count = 0

  beforeEach(async () => {
    id = `sibslkp_${++count}`
    await db()("sibs_lookup").insert({ id })
    wakeBy(wake.mockClear())
  })

  const WRITES: [string, (trx: Db) => PromiseLike<unknown>][] = [
    ["a wake", (trx) => lookupQueue.wake(trx, [id])],
    ["a wake in a savepoint", (trx) => trx.transaction((inner) => lookupQueue.wake(inner, [id]))],
    ["an insert", (trx) => lookups(trx).insert({ id: `${id}_new`, due_at: trx.fn.now() })],
    ["an update", (trx) => lookups(trx).where({ id }).update(wakeColumns(trx, true))],
    [
      "an event",
      (trx) => announce(trx, [{ name: "sibs.payment_method.updated", data: { id } } as never]),
    ],
    [
      "a row that is put back for now",
      async (trx) => lookupQueue.putBack(trx, await claim(trx, id), { due: now() }),
    ],
  ]

  it.each(WRITES)("follows the commit of %s, and never a rollback", async (_name, write) => {
    const undone = db().transaction(async (trx) => {
      await write(trx)
      throw new Error("Undone.")
    })
    await expect(undone).rejects.toThrow("Undone.")

    await db().transaction(async (trx) => {
      await write(trx)
      await trx.raw("select 1")
      expect(wake).not.toHaveBeenCalled()
    })
    expect(wake).toHaveBeenCalled()
  })

  it("follows a statement outside a transaction", async () => {
    await lookups(db()).where({ id }).update({ due_at: db().fn.now() })
    expect(wake).toHaveBeenCalled()
  })

  it("does not follow a read, a claim, a miss, or a row that is put back for later", async () => {
    await lookups(db()).select("due_at", "id")
    await lookups(db()).where({ id: "missing" }).update(wakeColumns(db(), true))
    await lookupQueue.putBack(db(), await claim(db(), id), { due: after(now(), HOUR) })
    expect(wake).not.toHaveBeenCalled()
  })

  it("counts the failures of a row that is put back, until one turn goes well", async () => {
    const due = backoff(now(), HOUR)
    const putBack = async (error?: string | null) =>
      lookupQueue.putBack(db(), await claim(db(), id), { error, due })

    expect(await putBack("One.")).toMatchObject({ failures: 1, last_error: "One." })
    expect(await putBack()).toMatchObject({ failures: 1, last_error: "One." })
    expect(await putBack("Two.")).toMatchObject({ failures: 2, last_error: "Two." })
    expect(await putBack(null)).toMatchObject({ failures: 0, last_error: null })
  })
})
