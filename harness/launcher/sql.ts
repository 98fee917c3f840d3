import { Client, type QueryResultRow } from "pg"

export async function withClient<Result>(
  databaseUrl: string,
  work: (client: Client) => Promise<Result>
): Promise<Result> {
  const client = new Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 })
  // A lost connection also fails the query in hand, which is where it is reported.
  client.on("error", () => undefined)
  await client.connect()
  try {
    return await work(client)
  } finally {
    await client.end()
  }
}

/** One statement on a connection of its own, so that it works across restarts of the server. */
export function query<Row extends QueryResultRow>(
  databaseUrl: string,
  text: string,
  values?: unknown[]
): Promise<Row[]> {
  return withClient(databaseUrl, async (client) => (await client.query<Row>(text, values)).rows)
}

/** The address of another database on the same server. */
export function urlOfDatabase(serverUrl: string, name: string): string {
  const url = new URL(serverUrl)
  url.pathname = name
  return url.toString()
}
