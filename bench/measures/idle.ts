import { setTimeout as sleep } from "node:timers/promises"
import { comparing, type Figure } from "../figures"
import type { Rig } from "../rig/rig"
import { repeat } from "../statistics"

export function measureIdle(rig: Rig): Promise<Figure[]> {
  const { rounds, idleSeconds } = rig.sizes

  return rig.withStore({}, async (store) => {
    const results = await repeat(rounds, async () => {
      const before = await store.usage()
      await sleep(idleSeconds * 1000)
      const after = await store.usage()
      return { statements: (after.statements - before.statements) / idleSeconds }
    })
    return [comparing(results)("SQL statements a second when idle", "statements", { atMost: 2 })]
  })
}
