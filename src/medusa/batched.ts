import type { MedusaContainer } from "@medusajs/framework/types"
import DataLoader from "dataloader"

type Read<Ids, Row> = (container: MedusaContainer, ids: Ids) => Promise<Row[]>

/**
 * Lets reads that start together share one call of a module, whose cost is mostly by the call.
 * Nothing is cached, and no read joins a call that has begun, so each is as fresh as on its own.
 */
export function batched<Row>(
  list: Read<string[], Row>,
  idOf: (row: Row) => string
): Read<string, Row> {
  const loaders = new WeakMap<MedusaContainer, DataLoader<string, Row[]>>()

  return (container, wanted) => {
    const loader =
      loaders.get(container) ??
      new DataLoader<string, Row[]>(
        async (ids) => {
          const rows = await list(container, [...ids])
          return ids.map((id) => rows.filter((row) => idOf(row) === id))
        },
        { cache: false, batchScheduleFn: (dispatch) => setImmediate(dispatch) }
      )
    loaders.set(container, loader)
    return loader.load(wanted)
  }
}
