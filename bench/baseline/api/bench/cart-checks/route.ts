import { createRequire } from "node:module"
import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

type Check = (...args: unknown[]) => Promise<unknown>

/** Each function with its file, from where this route lies in the build. */
const CHECKS = {
  findObstacle: "../../../use-cases/start/check-cart",
  checkCart: "../../../use-cases/start/check-cart",
  holdCart: "../../../modules/sibs/db/cart-holds",
}

let spentMs = 0
let isTiming = false

/** What the checks of a cart have taken since the call before this one. */
export function GET(_req: MedusaRequest, res: MedusaResponse): void {
  if (!isTiming) for (const [name, file] of Object.entries(CHECKS)) time(name, file)
  isTiming = true
  res.json({ spentMs })
  spentMs = 0
}

function time(name: string, file: string): void {
  const exported = createRequire(__filename)(file) as Record<string, Check | undefined>
  const check = exported[name]
  if (!check) throw new Error(`${file} no longer exports ${name}.`)
  exported[name] = (...args) => {
    const startedAt = performance.now()
    return check(...args).finally(() => (spentMs += performance.now() - startedAt))
  }
}
