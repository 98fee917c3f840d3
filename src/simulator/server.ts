import { once } from "node:events"
import { createServer, type IncomingMessage, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { API_PREFIX, serveApi } from "./api/routes"
import { serveAsset } from "./assets"
import { CARD_FRAME_PATH, serveCardFrame } from "./card/routes"
import type { SimulatorCredentials } from "./config"
import { createSimulatorControl, type SimulatorControl } from "./control/client"
import { CONTROL_PREFIX, serveControl } from "./control/routes"
import { Gateway, type GatewayOptions } from "./gateway"
import { sendJson } from "./http"
import { toRefusal } from "./refusal"

export interface SimulatorOptions extends GatewayOptions {
  /** 0, the default, takes any free port. */
  port?: number
}

export interface Simulator {
  /** Both the ROOT_URL and the widget's origin. */
  url: string
  /** As they were at start. */
  credentials: SimulatorCredentials
  control: SimulatorControl
  close(): Promise<void>
}

const HOST = "127.0.0.1"

/** Starts a simulated SIBS Payment Gateway on loopback. */
export async function startSimulator({
  port = 0,
  ...options
}: SimulatorOptions = {}): Promise<Simulator> {
  const gateway = new Gateway(options)
  const server = createServer((request, response) => void serve(gateway, request, response))
  // Closing an idle connection races with its reuse, which would be a fault nobody asked for.
  server.keepAliveTimeout = 0

  async function close(): Promise<void> {
    gateway.close()
    const closed = new Promise((resolve) => server.close(resolve))
    server.closeAllConnections()
    await closed
  }

  try {
    await once(server.listen(port, HOST), "listening")
    // Only now, so that a second simulator on a busy port leaves the first one's state file alone.
    gateway.start()
  } catch (error) {
    await close()
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error
    throw new Error(`Port ${port} is in use. Stop what listens there, or choose another port.`, {
      cause: error,
    })
  }

  const url = `http://${HOST}:${(server.address() as AddressInfo).port}`
  return { url, credentials: gateway.credentials, control: createSimulatorControl(url), close }
}

async function serve(
  gateway: Gateway,
  request: IncomingMessage,
  response: ServerResponse
): Promise<void> {
  try {
    const url = new URL(`http://${HOST}${request.url}`)
    const exchange = { request, response, url }
    if (API_PREFIX.test(url.pathname)) await serveApi(gateway, exchange)
    else if (url.pathname.startsWith(CONTROL_PREFIX)) await serveControl(gateway, exchange)
    else if (url.pathname === CARD_FRAME_PATH) await serveCardFrame(gateway, exchange)
    else serveAsset(exchange)
  } catch (error) {
    const { httpStatus, message } = toRefusal(error)
    if (response.headersSent) response.destroy()
    else sendJson(response, httpStatus, { message })
  }
}
