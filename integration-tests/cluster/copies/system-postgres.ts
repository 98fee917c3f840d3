import { execFileSync } from "node:child_process"
import { chmodSync } from "node:fs"
import path from "node:path"
import { query } from "../../../harness/launcher"
import { run } from "../../../harness/launcher/child"
import { makeScratchDirectory, remove } from "../../../harness/launcher/paths"
import { freePort, HOST } from "../../../harness/launcher/ports"
import { giveToPostgres, POSTGRES_USER } from "../../../harness/launcher/postgres-host"
import { Service } from "../../../harness/launcher/service"
import type { Defer } from "../../support/fixture"

const programOf = (name: string) =>
  path.join(execFileSync("pg_config", ["--bindir"], { encoding: "utf8" }).trim(), name)

export const runProgram = (name: string, ...args: string[]) =>
  run({ name, file: programOf(name), args, cwd: "/", user: POSTGRES_USER })

export function makeFolder(defer: Defer): string {
  const folder = makeScratchDirectory()
  giveToPostgres(folder)
  chmodSync(folder, 0o711)
  defer(() => remove(folder))
  return folder
}

/** The machine's own PostgreSQL, since the embedded one comes without `pg_dump` and its like. */
export class SystemPostgres extends Service {
  /** An empty cluster, or with `primary` a standby of that one. */
  static async start(defer: Defer, primary?: SystemPostgres): Promise<SystemPostgres> {
    const folder = makeFolder(defer)
    const data = path.join(folder, "data")
    await (primary
      ? runProgram("pg_basebackup", "-D", data, "-d", primary.url, "-RN", "--checkpoint=fast")
      : runProgram("initdb", "-D", data, "-U", "postgres", "--auth=trust", "--no-sync"))

    const port = String(await freePort())
    const server = new SystemPostgres(
      `postgres://postgres@${HOST}:${port}/postgres`,
      path.join(folder, "postgres.log"),
      {
        name: "PostgreSQL",
        file: programOf("postgres"),
        args: ["-D", data, "-h", HOST, "-p", port, "-k", "", "-F"],
        cwd: "/",
        user: POSTGRES_USER,
        stopSignal: "SIGINT",
        killSignal: "SIGQUIT",
      }
    )
    await server.start()
    defer(() => server.stop())
    return server
  }

  protected async isReady(): Promise<boolean> {
    await query(this.url, "select 1")
    return true
  }
}
