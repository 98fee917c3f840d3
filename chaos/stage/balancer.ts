import { createServer, request, type IncomingMessage, type ServerResponse } from "node:http"
import { listen, loopbackUrl } from "../../harness/launcher/ports"

export interface Balancer {
  url: string
  close(): void
}

/** Hands requests to `targets()` in turn. It repeats none: a server that dies gives a 502. */
export async function startBalancer(targets: () => string[]): Promise<Balancer> {
  let turn = 0

  function forward(incoming: IncomingMessage, response: ServerResponse): void {
    const fail = (): void => {
      if (response.headersSent) response.destroy()
      else response.writeHead(502).end()
    }
    const urls = targets()
    const target = urls[turn++ % urls.length]
    if (!target) return fail()

    const { method, headers, url: path } = incoming
    const outgoing = request(target, { method, headers, path, agent: false }, (reply) => {
      const { connection, ...replyHeaders } = reply.headers
      response.writeHead(reply.statusCode ?? 502, replyHeaders)
      reply.on("error", fail).pipe(response)
    })
    incoming.pipe(outgoing.on("error", fail))
  }

  const server = createServer({ keepAliveTimeout: 0 }, forward)
  return {
    url: loopbackUrl(await listen(server)),
    close: () => server.close().closeAllConnections(),
  }
}
