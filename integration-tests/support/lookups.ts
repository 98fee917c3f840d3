import type { SibsLookupDetailResponse, SibsLookupResponse } from "../../src/types/lookups"
import type { Surroundings } from "./surroundings"

type Store = Pick<Surroundings, "admin" | "waitFor">

export async function startLookup({ admin }: Store, ids: string[]): Promise<string> {
  const reply = await admin.post("/admin/sibs/lookups", { text: ids.join("\n") })
  expect(reply).toMatchObject({ status: 200 })
  return (reply.body as SibsLookupResponse).lookup.id
}

export async function readLookup({ admin }: Store, id: string, query = "") {
  return (await admin.get(`/admin/sibs/lookups/${id}?${query}`)).body as SibsLookupDetailResponse
}

export function untilLookupIsDone(store: Store, id: string): Promise<SibsLookupDetailResponse> {
  return store.waitFor(
    async () => {
      const detail = await readLookup(store, id)
      return detail.lookup.status === "done" && detail
    },
    { what: "the lookup to end", timeoutMs: 45_000 }
  )
}

/** Gives the entries, in the order of `ids`. */
export async function lookUp(store: Store, ...ids: string[]) {
  const { entries } = await untilLookupIsDone(store, await startLookup(store, ids))
  return ids.map((id) => entries.find(({ transaction_id }) => transaction_id === id))
}
