import { ContainerRegistrationKeys } from "@medusajs/framework/utils"

import { COUNT_CAP } from "../../src/modules/sibs"
import { describeStore } from "../support"
import { AdminApi } from "../support/admin-api"
import { largeLedger, largeShop, NEWEST_BUYER, OLDEST_BUYER } from "../support/large-ledger"

const SIZE = Number(process.env.LEDGER_SIZE ?? 100_000)
const MOST_ROWS = COUNT_CAP * 1.1

type Plan = {
  "Relation Name"?: string
  "Actual Rows": number
  "Actual Loops": number
  "Rows Removed by Filter"?: number
  Plans?: Plan[]
}

function rowsRead(plan: Plan): number {
  const each = plan["Relation Name"]
    ? plan["Actual Rows"] + (plan["Rows Removed by Filter"] ?? 0)
    : 0
  return (plan.Plans ?? []).reduce(
    (sum, child) => sum + rowsRead(child),
    each * plan["Actual Loops"]
  )
}

describeStore(`The admin routes with ${SIZE} notifications`, {}, (store) => {
  const api = new AdminApi(store)
  const past = (hours: number) => new Date(Date.now() - hours * 3_600_000).toISOString()

  beforeAll(async () => {
    await store.sql(largeLedger(SIZE))
    // Just over what a search by name reads at first.
    await store.sql(largeShop(35_000))
    await store.sql("analyze")
  }, 600_000)

  /** The statements on our tables that a request causes, and those of the workers meanwhile. */
  async function selectsOf(path: string) {
    const db = store.container.resolve(ContainerRegistrationKeys.PG_CONNECTION)
    const selects: { sql: string; bindings: unknown[] }[] = []
    const record = (query: (typeof selects)[number]) => {
      if (/^\(?select .*sibs_/s.test(query.sql)) selects.push({ ...query })
    }
    db.on("query", record)
    await api.read(path).finally(() => db.removeListener("query", record))
    return selects
  }

  it.each([
    "health",
    "transactions",
    "transactions?state=paid",
    "transactions?state=pending",
    "transactions?state=pending&method=card",
    "transactions?method=mbway",
    "transactions?state[]=paid&state[]=failed&state[]=pending",
    `transactions?created_at[$lt]=${past(5)}`,
    `transactions?paid_at[$lt]=${past(5)}&state=paid`,
    `transactions?q=${String(SIZE / 4).padStart(9, "0")}`,
    "transactions?q=%2317&state=paid",
    "transactions?q=nothing",
    "transactions?q=brandao",
    "transactions?q=0017",
    "transactions?q=910000017",
    "transactions/s217",
    "movements",
    "movements?kind=reversal",
    "movements?method=card",
    "movements?q=%2317",
    "movements?after=start",
    `movements?after=sibsmov_${"17".padStart(26, "0")}`,
    `movements?happened_at[$gte]=${past(40 * 24)}&happened_at[$lte]=${past(10 * 24)}`,
    "notifications",
    "notifications?status=failed",
    "notifications?status=ignored",
    "notifications?status=processed",
    `notifications?created_at[$lt]=${past(20)}`,
    "notifications?q=s217",
    "notifications?transaction_id=s217&status=processed",
    "problems?status=open",
    "problems?kind=unresolved",
    "problems?status=open&q=17",
  ])("reads a bounded number of rows for %s", async (path) => {
    const selects = await selectsOf(path)
    expect(selects).not.toEqual([])

    for (const { sql, bindings } of selects) {
      const [row] = await store.sql(`explain (analyze, format json) ${sql}`, bindings)
      const [{ Plan }] = row?.["QUERY PLAN"] as [{ Plan: Plan }]
      expect(rowsRead(Plan) > MOST_ROWS ? `${rowsRead(Plan)} rows: ${sql}` : null).toBeNull()
    }
  })

  it("says that it searched only the newest buyers, and reads on if none of them matches", async () => {
    const found = (name: string, search_capped: boolean) => ({
      transactions: [{ buyer: { name } }],
      search_capped,
    })

    expect(await api.read("transactions?q=brandao")).toMatchObject(found(NEWEST_BUYER, true))
    expect(await api.read("transactions?q=gouveia")).toMatchObject(found(OLDEST_BUYER, false))
    expect(await api.read("transactions?q=Buyer1@example.com")).toMatchObject(
      found(OLDEST_BUYER, false)
    )
  })

  it("says where it stopped counting, and still pages past that", async () => {
    const first = await api.read("notifications?limit=0")
    const later = await api.read(`notifications?limit=1&offset=${COUNT_CAP}`)

    expect(first).toMatchObject({ count: COUNT_CAP, count_capped: true })
    expect(later).toMatchObject({ count: 2 * COUNT_CAP, notifications: [expect.anything()] })
    expect(await api.health()).toMatchObject({ backlog: { count: COUNT_CAP }, count_capped: true })
  })

  it.each(["method=multibanco", `method=multibanco&created_at[$lt]=${past(0)}`])(
    "exports every payment once for %s",
    async (query) => {
      const lines = (await api.read<string>(`transactions/export?${query}`))
        .split("\r\n")
        .slice(1, -1)
      expect([lines.length, new Set(lines).size]).toEqual([SIZE / 10, SIZE / 10])
    },
    120_000
  )
})
