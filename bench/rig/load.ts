import autocannon from "autocannon"
import type { Webhook } from "./webhooks"

const CONNECTIONS = 32
const TIMEOUT_SECONDS = 120

export interface Burst {
  perSecond: number
  latenciesMs: number[]
}

/** Posts each webhook once, in order, as fast as the replies come. Any reply but 200 is an error. */
export async function sendBurst(
  url: string,
  webhooks: readonly Webhook[],
  mostConnections = CONNECTIONS
): Promise<Burst> {
  const connections = Math.min(mostConnections, webhooks.length)
  const latenciesMs: number[] = []
  let opened = 0
  let lastReplyAt = 0

  const load = autocannon({
    url,
    method: "POST",
    connections,
    amount: webhooks.length,
    timeout: TIMEOUT_SECONDS,
    // How soon it notices that it has finished.
    sampleInt: 20,
    bailout: 1,
    setupClient(client) {
      const turn = opened++
      const share = webhooks.filter((_, index) => index % connections === turn)
      // Copies, since it writes on them.
      client.setRequests(share.map(({ headers, body }) => ({ headers: { ...headers }, body })))
      client.on("response", (status, _bytes, ms) => {
        if (status === 200) latenciesMs.push(ms)
        lastReplyAt = performance.now()
      })
    },
  })
  // By now every request is built, and none has left.
  const startedAt = performance.now()
  await load

  if (latenciesMs.length !== webhooks.length) {
    throw new Error(`${url} accepted ${latenciesMs.length} of ${webhooks.length} webhooks.`)
  }
  return { perSecond: (webhooks.length * 1000) / (lastReplyAt - startedAt), latenciesMs }
}
