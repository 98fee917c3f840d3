import type { LoaderOptions } from "@medusajs/framework/types"
import { version as installedVersion } from "@medusajs/medusa/package.json"

/** The package's peer range, of which pnpm and yarn only warn, once, at install. */
export const TESTED_MEDUSA = { from: "2.21.2", below: "2.24.0" }

/** Only warns: the rest of the store has to start, and the plugin may well work. */
export function checkMedusaVersion({ logger }: LoaderOptions): Promise<void> {
  const warning = untestedVersionWarning(installedVersion)
  if (warning) logger?.warn(`[sibs] ${warning}`)
  return Promise.resolve()
}

export function untestedVersionWarning(version: string): string | null {
  const { from, below } = TESTED_MEDUSA
  const isBefore = (other: string): boolean =>
    version.localeCompare(other, "en", { numeric: true }) < 0
  if (!isBefore(from) && isBefore(below)) return null

  const cure = isBefore(from)
    ? `Upgrade the store's @medusajs packages to ${from} or later.`
    : "Upgrade the plugin, or try a payment and a refund before you go live."
  return (
    `This store runs Medusa ${version}, and medusa-payment-sibs is tested only from ${from} to ` +
    `below ${below}, so payments may fail. ${cure}`
  )
}
