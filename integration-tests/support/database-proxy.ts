import { once } from "node:events"
import { connect, createServer, type Socket } from "node:net"
import { HOST, listen } from "../../harness/launcher/ports"

export interface DatabaseProxy {
  url: string
  /** Breaks every connection, and each new one, until `restore`. */
  cut(): void
  restore(): void
  close(): Promise<void>
}

/** Stands between one store and a server that other tests are using too. */
export async function startDatabaseProxy(databaseUrl: string): Promise<DatabaseProxy> {
  const target = new URL(databaseUrl)
  const sockets = new Set<Socket>()
  let isCut = false

  function relay(from: Socket, to: Socket): void {
    sockets.add(from)
    from.on("error", () => to.destroy())
    from.on("close", () => {
      sockets.delete(from)
      to.end()
    })
    from.pipe(to)
  }

  function cut(): void {
    isCut = true
    for (const socket of sockets) socket.destroy()
  }

  const server = createServer({ noDelay: true }, (client) => {
    if (isCut) return void client.destroy()
    const port = Number(target.port || 5432)
    const upstream = connect({ host: target.hostname, port, noDelay: true })
    relay(client, upstream)
    relay(upstream, client)
  })

  const url = new URL(databaseUrl)
  url.host = `${HOST}:${await listen(server)}`
  return {
    url: url.toString(),
    cut,
    restore: () => void (isCut = false),
    async close() {
      cut()
      await once(server.close(), "close")
    },
  }
}
