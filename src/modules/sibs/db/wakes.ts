import type { Knex } from "@medusajs/framework/mikro-orm/knex"

let wakeWorkers = (): void => undefined

export function wakeBy(wake: () => void): void {
  wakeWorkers = wake
}

/** Call it after a statement that made a row due. Until the commit, a worker would find nothing. */
export function wakeOnCommit(db: Knex | Knex.Transaction): void {
  if (!("executionPromise" in db)) return wakeWorkers()
  const outer = db.parentTransaction
  db.executionPromise.then(
    () => (outer ? wakeOnCommit(outer) : wakeWorkers()),
    () => undefined
  )
}
