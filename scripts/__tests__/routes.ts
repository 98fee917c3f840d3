import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"
import { ROOT } from "../../harness/launcher/paths"

const API = path.join(ROOT, "src/api")
const HANDLER =
  /^export (?:async function|function|const) (GET|POST|PUT|PATCH|DELETE)\b(.*?)(?=^export|$(?!\n))/gms

/** The source of each handler under `src/api`, by method and path. */
export function readRoutes(): Map<string, string> {
  const files = readdirSync(API, { recursive: true, encoding: "utf8" })
  const routes = files
    .filter((file) => path.basename(file) === "route.ts")
    .sort()
    .flatMap((file) => {
      const route = path.dirname(file).replace(/\[(\w+)]/g, "{$1}")
      const handlers = readFileSync(path.join(API, file), "utf8").matchAll(HANDLER)
      return [...handlers].map(([, method, source]) => [`${method} /${route}`, source] as const)
    })
  return new Map(routes)
}
