import type { LoaderOptions } from "@medusajs/framework/types"

import { readOptions } from "../settings/options"

/** Stops the store at start on a mistake in the options, rather than at the first payment. */
export function checkOptions({ options }: LoaderOptions): Promise<void> {
  readOptions(options)
  return Promise.resolve()
}
