import { writeFileSync } from "node:fs"
import path from "node:path"
import { query } from "../../harness/launcher"
import { makeScratchDirectory, remove } from "../../harness/launcher/paths"
import { freePort, HOST } from "../../harness/launcher/ports"
import { giveToPostgres, POSTGRES_USER } from "../../harness/launcher/postgres-host"
import { Service } from "../../harness/launcher/service"
import { urlOfDatabase } from "../../harness/launcher/sql"

/** The `pgbouncer` on PATH, pooling by transaction in front of one database. */
export class PgBouncer extends Service {
  private constructor(
    url: string,
    private readonly scratch: string
  ) {
    super(url, path.join(scratch, "pgbouncer.log"), {
      name: "PgBouncer",
      file: "pgbouncer",
      args: ["pgbouncer.ini"],
      cwd: scratch,
      // Debian installs it there, which is on root's PATH alone.
      env: { PATH: `${process.env.PATH}${path.delimiter}/usr/sbin` },
      // Like PostgreSQL, it refuses to run as root.
      user: POSTGRES_USER,
    })
  }

  static async start(databaseUrl: string): Promise<PgBouncer> {
    const url = new URL(databaseUrl)
    const [user, password] = [url.username, url.password].map(decodeURIComponent)
    const port = await freePort()
    const scratch = makeScratchDirectory()
    const settings = [
      "[databases]",
      `${url.pathname.slice(1)} = host=${url.hostname} port=${url.port || 5432}`,
      "[pgbouncer]",
      `listen_addr = ${HOST}`,
      `listen_port = ${port}`,
      "unix_socket_dir =",
      "pool_mode = transaction",
      "auth_type = plain",
      "auth_file = users.txt",
      `stats_users = ${user}`,
    ]
    writeFileSync(path.join(scratch, "pgbouncer.ini"), `${settings.join("\n")}\n`)
    writeFileSync(path.join(scratch, "users.txt"), `"${user}" "${password}"\n`)
    giveToPostgres(scratch)

    url.host = `${HOST}:${port}`
    const pooler = new PgBouncer(url.href, scratch)
    await pooler.start()
    return pooler
  }

  /** How many statements have gone through it to the database. */
  async countStatements(): Promise<number> {
    const rows = await query(urlOfDatabase(this.url, "pgbouncer"), "show stats")
    const database = new URL(this.url).pathname.slice(1)
    return Number(rows.find((row) => row.database === database)?.total_query_count)
  }

  async close(): Promise<void> {
    await this.kill()
    remove(this.scratch)
  }

  protected async isReady(): Promise<boolean> {
    return (await query(this.url, "select 1")).length > 0
  }
}
