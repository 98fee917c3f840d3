import { once } from "node:events"
import { createServer, type AddressInfo, type Server } from "node:net"

export const HOST = "127.0.0.1"

/** Listens on loopback and gives the port; 0 takes any free one. */
export async function listen(server: Server, port = 0): Promise<number> {
  await once(server.listen(port, HOST), "listening")
  return (server.address() as AddressInfo).port
}

/** `preferred` if it is free, else any free port. */
export async function freePort(preferred = 0): Promise<number> {
  const probe = createServer((socket) => socket.destroy())
  const port = await listen(probe, preferred).catch(() => listen(probe))
  await once(probe.close(), "close")
  return port
}

export function loopbackUrl(port: number): string {
  return `http://${HOST}:${port}`
}
