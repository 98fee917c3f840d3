import { mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import path from "node:path"
import { cached, hashSources, listSources } from "./cache"
import { run } from "./child"
import { storeEnv } from "./medusa"
import { ROOT } from "./paths"

function serverSources(): string[] {
  return listSources("medusa-config.ts", "demo/store", "src").filter(
    (file) => /\.(ts|json)$/.test(file) && !/^src\/(admin|simulator)\/|\.d\.ts$/.test(file)
  )
}

/** Gives the folder of a production build, making it only if the sources changed. */
export async function buildStore({ admin = false } = {}): Promise<string> {
  const bundle = admin ? await buildAdmin() : undefined
  const key = (): string =>
    `${hashSources(["tsconfig.json", ...serverSources()])}-${path.basename(bundle ?? "no-admin")}`

  return cached("server", key, async (directory) => {
    await runTask("compile-server", directory, serverSources())
    // Medusa's CLI runs only in a package that depends on Medusa.
    const manifest = { private: true, dependencies: { "@medusajs/medusa": "*" } }
    writeFileSync(path.join(directory, "package.json"), JSON.stringify(manifest))
    if (!bundle) return
    const served = path.join(directory, "public")
    mkdirSync(served)
    symlinkSync(path.relative(served, path.join(bundle, "dist")), path.join(served, "admin"))
  })
}

/** Cached apart, because it is slow to make and most changes leave it alone. */
function buildAdmin(): Promise<string> {
  const key = (): string =>
    hashSources(
      listSources("src/admin", "src/domain/shared/error-texts.ts", "harness/launcher/tasks")
    )
  return cached("admin", key, (directory) => runTask("bundle-admin", directory))
}

/** In a process of its own, which keeps compilers out of this one and lets Ctrl-C end it. */
export function runTask(task: string, directory: string, args: string[] = []): Promise<void> {
  return run({
    name: `The build (${task})`,
    file: process.execPath,
    args: ["--require", "ts-node/register", path.join(__dirname, "tasks", `${task}.ts`), ...args],
    cwd: directory,
    env: {
      ...storeEnv({}),
      NODE_ENV: "production",
      TS_NODE_PROJECT: path.join(ROOT, "tsconfig.json"),
    },
  })
}
