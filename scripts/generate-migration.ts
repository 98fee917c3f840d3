// Writes a migration for whatever the models have that the last snapshot lacks.
import { execFile } from "node:child_process"
import { promisify } from "node:util"

import { Postgres, query } from "../harness/launcher"

// The snapshot's file is named after the database.
const DATABASE = "medusa-sibs"

async function main(): Promise<void> {
  const postgres = await Postgres.start({ fsync: false })
  try {
    await query(postgres.url, `create database "${DATABASE}"`)
    const { hostname, port, username, password } = new URL(postgres.url)
    const env = {
      ...process.env,
      DATABASE_URL: undefined,
      DB_HOST: hostname,
      DB_PORT: port,
      DB_USERNAME: username,
      DB_PASSWORD: password,
      MEDUSA_DISABLE_TELEMETRY: "true",
    }
    const { stdout } = await promisify(execFile)("medusa", ["plugin:db:generate"], { env })
    process.stdout.write(stdout)
  } finally {
    await postgres.close()
  }
}

void main()
