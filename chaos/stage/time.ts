import type { QueryResultRow } from "pg"
import { waitFor } from "../../harness/wait-for"

export type Sql = <Row extends QueryResultRow>(text: string, values?: unknown[]) => Promise<Row[]>

/** Those of the plugin, and those by whose age it judges Medusa's records. */
const TIMES = `
  select quote_ident(table_name) as "table", array_agg(column_name::text) as columns
    from information_schema.columns
   where table_schema = 'public' and data_type like 'timestamp%' and column_name <> 'deleted_at'
     and table_name ~ '^(sibs_.*|capture|refund|order|order_change)$'
     and table_name !~ 'account|setting|webhook_key|history'
   group by table_name`

type Times = { table: string; columns: string[] }

/** Spares a run the store's waits, by making what it has stored older. */
export class Time {
  private readonly deadLeases: string[] = []

  private constructor(
    private readonly sql: Sql,
    private readonly times: Times[]
  ) {}

  static async of(sql: Sql): Promise<Time> {
    return new Time(sql, await sql<Times>(TIMES))
  }

  /** Leases are left alone, since a live worker may hold them. */
  async pass(interval: string): Promise<void> {
    const updates = this.times.map(({ table, columns }) => {
      const shifts = columns
        .filter((column) => column !== "leased_until")
        .map((column) => `${column} = ${column} - interval '${interval}'`)
      return `update ${table} set ${shifts.join()}`
    })
    // All at one moment, and without waiting, which could deadlock a worker.
    const lock = `lock ${this.times.map(({ table }) => table).join()} in exclusive mode nowait`
    await waitFor(() => this.sql([lock, ...updates].join(";")), { what: "a pause in the work" })
  }

  /** Nothing is due, and no worker has anything in hand. */
  async isIdle(): Promise<boolean> {
    const owed = [
      ...this.having("due_at").map((table) => `select from ${table} where due_at <= now()`),
      ...this.having("leased_until").map((t) => `select from ${t} where leased_until > now()`),
    ]
    return (await this.sql(`${owed.join(" union all ")} limit 1`)).length === 0
  }

  /** For just after a crash. Those that a live worker holds are gone long before they are ended. */
  async noteDeadLeases(): Promise<void> {
    for (const table of this.having("leased_until")) {
      const held = `select lease_id from ${table} where leased_until > now()`
      const rows = await this.sql<{ lease_id: string }>(held)
      this.deadLeases.push(...rows.map((row) => row.lease_id))
    }
  }

  async endDeadLeases(after = "0 seconds"): Promise<void> {
    for (const table of this.having("leased_until")) {
      const end = `update ${table} set leased_until = now() + $2::interval where lease_id = any($1)`
      await this.sql(end, [this.deadLeases, after])
    }
  }

  private having(column: string): string[] {
    return this.times.filter(({ columns }) => columns.includes(column)).map(({ table }) => table)
  }
}
