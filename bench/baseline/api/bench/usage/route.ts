import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { ContainerRegistrationKeys } from "@medusajs/framework/utils"

const SAMPLE_MS = 20

let statements = 0
let peakRssBytes = 0
let isWatching = false

/** What the process has used since the first call. The peak is since the call before this one. */
export function GET(req: MedusaRequest, res: MedusaResponse): void {
  if (!isWatching) watch(req)
  if (req.query.collect === "true") globalThis.gc?.()

  const { user, system } = process.cpuUsage()
  const { rss, heapUsed } = process.memoryUsage()
  res.json({
    statements,
    cpuMs: (user + system) / 1000,
    rssBytes: rss,
    peakRssBytes: Math.max(peakRssBytes, rss),
    heapBytes: heapUsed,
  })
  peakRssBytes = 0
}

function watch({ scope }: MedusaRequest): void {
  isWatching = true
  // Every module shares this pool, so Medusa's own statements count too, BEGIN and COMMIT included.
  scope.resolve(ContainerRegistrationKeys.PG_CONNECTION).on("query", () => (statements += 1))
  setInterval(() => {
    peakRssBytes = Math.max(peakRssBytes, process.memoryUsage.rss())
  }, SAMPLE_MS).unref()
}
