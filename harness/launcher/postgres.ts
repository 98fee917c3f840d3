import { chmodSync, cpSync, mkdirSync, writeFileSync } from "node:fs"
import path from "node:path"
import { run } from "./child"
import { makeScratchDirectory, remove } from "./paths"
import { freePort, HOST } from "./ports"
import { findPostgresPrograms, giveToPostgres, POSTGRES_USER } from "./postgres-host"
import { Service } from "./service"
import { query } from "./sql"

export interface PostgresOptions {
  /** An existing cluster to run in place. Without it, the data lasts until `close`. */
  dataDirectory?: string
  /** A stopped cluster to start from, instead of an empty one. */
  copyOf?: string
  logFile?: string
  /** False is quicker, and loses data only if the machine itself goes down. */
  fsync?: boolean
}

const LOGIN = "postgres"

/** An embedded PostgreSQL on a free port of loopback. */
export class Postgres extends Service {
  private constructor(
    private readonly scratch: string,
    readonly dataDirectory: string,
    programs: string,
    port: number,
    { logFile = path.join(scratch, "postgres.log"), fsync = true }: PostgresOptions
  ) {
    const settings = {
      port,
      fsync,
      listen_addresses: HOST,
      unix_socket_directories: "",
      max_connections: 300,
    }
    const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`)
    super(`postgres://${LOGIN}:${LOGIN}@${HOST}:${port}/postgres`, logFile, {
      name: "PostgreSQL",
      file: path.join(programs, "postgres"),
      args: ["-D", dataDirectory, ...flags],
      cwd: "/",
      env: { LC_ALL: "C" },
      user: POSTGRES_USER,
      stopSignal: "SIGINT",
      // Ends its own children too, with no checkpoint: the next start is a crash recovery.
      killSignal: "SIGQUIT",
    })
  }

  static async start(options: PostgresOptions = {}): Promise<Postgres> {
    const scratch = makeScratchDirectory()
    chmodSync(scratch, 0o711)
    const programs = findPostgresPrograms(scratch)
    const data = options.dataDirectory ?? path.join(scratch, "data")
    if (options.copyOf) cpSync(options.copyOf, data, { recursive: true })
    else if (!options.dataDirectory) await createCluster(programs, data)
    giveToPostgres(data)

    const postgres = new Postgres(scratch, data, programs, await freePort(), options)
    await postgres.start()
    return postgres
  }

  /** Stops for good. */
  async close(): Promise<void> {
    await this.stop()
    remove(this.scratch)
  }

  protected async isReady(): Promise<boolean> {
    await query(this.url, "select 1")
    return true
  }
}

async function createCluster(programs: string, data: string): Promise<void> {
  const passwordFile = `${data}.password`
  writeFileSync(passwordFile, LOGIN)
  chmodSync(passwordFile, 0o644)
  mkdirSync(data)
  giveToPostgres(data)
  await run({
    name: "PostgreSQL's initdb",
    file: path.join(programs, "initdb"),
    args: [
      ...["-D", data, "-U", LOGIN, `--pwfile=${passwordFile}`, "--auth=password", "--no-sync"],
      // The same on every machine, and aware of the case of accented letters.
      ...["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
    ],
    cwd: "/",
    user: POSTGRES_USER,
  })
}
