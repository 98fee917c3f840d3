import { waitFor } from "../../../../../harness/wait-for"
import type { Reading } from "../../ledger/revisions"
import { MAX_WAITERS, Watcher } from "../watcher"

describe("shoppers who wait for a change", () => {
  let readings: Map<string, Reading>
  let reads: string[][]
  let errors: unknown[]
  let fault: Error | null
  let end: AbortController
  let watcher: Watcher

  const set = (token: string, revision: string, is_landing = false) =>
    readings.set(token, { token, revision, is_landing })
  const wait = (token: string) => watcher.untilChange(token, "first", AbortSignal.any([end.signal]))
  const afterReads = (count: number, from = reads.length) =>
    waitFor(async () => reads.length >= from + count, { intervalMs: 5 })

  beforeEach(() => {
    readings = new Map()
    reads = []
    errors = []
    fault = null
    end = new AbortController()
    watcher = new Watcher({
      async read(tokens) {
        reads.push(tokens)
        if (fault) throw fault
        return tokens.flatMap((token) => readings.get(token) ?? [])
      },
      hurry: async () => {},
      onError: (error) => errors.push(error),
    })
    set("a", "first")
    set("b", "first")
  })
  afterEach(() => end.abort())

  it("share one read, and hear only of their own payment", async () => {
    const [a, sameAsA, b] = [wait("a"), wait("a"), wait("b")]
    await afterReads(1)
    expect(reads.at(-1)).toEqual(["a", "b"])

    set("a", "second")
    expect(await Promise.all([a, sameAsA])).toEqual([true, true])
    end.abort()
    expect(await b).toBe(false)
  })

  it("hear of money once it is on the order, and not on its way there", async () => {
    set("a", "taken", true)
    const heard = wait("a").then(() => readings.get("a")?.revision)
    await afterReads(3)
    set("a", "applied")

    expect(await heard).toBe("applied")
  })

  it("hear of money that is slow to reach the order", async () => {
    set("a", "taken", true)

    expect(await wait("a")).toBe(true)
  })

  it("are let go when their payment is unknown, or cannot be read", async () => {
    expect(await wait("unknown")).toBe(true)

    fault = new Error("The database is away.")
    expect(await wait("a")).toBe(true)
    expect(errors).toEqual([fault])
  })

  it("are answered at once when too many wait already", async () => {
    for (let count = 0; count < MAX_WAITERS; count++) void wait("a")

    expect(await wait("b")).toBe(true)
  })
})
