import { cpSync } from "node:fs"
import path from "node:path"
import { copyBuild } from "../../chaos/stage/copy-build"
import { Admin } from "../../harness/clients/admin"
import { buildStore, query, Redis, StoreProcess } from "../../harness/launcher"
import type { Defer } from "../support/fixture"
import { createTestDatabase, surround, type Surroundings } from "../support/surroundings"

/** `url`, `admin`, `shop` and the simulator's webhooks go to the first server. */
export interface Cluster extends Surroundings {
  servers: StoreProcess[]
  /** One for each server. */
  admins: Admin[]
  workers: StoreProcess[]
  redis: Redis
}

/** Two servers and two workers on Redis, with the job and the subscriber of `probes`. */
export async function startCluster(defer: Defer): Promise<Cluster> {
  const databaseUrl = await createTestDatabase(defer)
  await query(
    databaseUrl,
    "create table probe (name text, data json, at timestamptz default now())"
  )
  const redis = await Redis.start()
  defer(() => redis.close())

  const build = copyBuild(await buildStore())
  cpSync(path.join(__dirname, "probes"), path.join(build, "src"), { recursive: true })
  async function start(workerMode: "server" | "worker") {
    const store = await StoreProcess.start({ databaseUrl, redisUrl: redis.url, workerMode, build })
    defer(() => store.kill())
    return store
  }
  const [servers, workers] = await Promise.all([
    Promise.all([start("server"), start("server")]),
    Promise.all([start("worker"), start("worker")]),
  ])

  const surroundings = await surround({ url: servers[0].url, databaseUrl }, {}, defer)
  const admins = servers.map(({ url }) => new Admin(url, surroundings.admin.headers))
  return { ...surroundings, servers, admins, workers, redis }
}
