import { z } from "@medusajs/framework/zod"
import { cpSync } from "node:fs"
import path from "node:path"
import { bodyOf, type HttpClient } from "../../harness/clients/http"
import { buildStore } from "../../harness/launcher"
import { copyBuild } from "./copy-build"

/** Gives the folder of a temporary build that has the route and the hooks of `probes`. */
export async function buildWithProbes(): Promise<string> {
  const build = copyBuild(await buildStore())
  cpSync(path.join(__dirname, "probes"), path.join(build, "src"), { recursive: true })
  return build
}

/** In cents, by id. */
export function readTotals(
  store: HttpClient,
  entity: "cart" | "order",
  ids: string[]
): Promise<Record<string, number>> {
  return bodyOf(store.post("/chaos/totals", { entity, ids }), z.record(z.string(), z.number()))
}
