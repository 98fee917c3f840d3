import type { IncomingMessage } from "node:http"
import type { Gateway } from "../gateway"
import {
  isLoopbackUrl,
  parseJson,
  readBody,
  requireJsonContentType,
  sendJson,
  type Exchange,
} from "../http"
import { Refusal } from "../refusal"
import { commands } from "./commands"

export const CONTROL_PREFIX = "/control/"

const commandsByName = new Map(Object.entries(commands))

export async function serveControl(
  gateway: Gateway,
  { request, response, url }: Exchange
): Promise<void> {
  refuseOtherOrigins(request)
  const command = commandsByName.get(url.pathname.slice(CONTROL_PREFIX.length))
  if (!command) throw new Refusal(404, `The commands are: ${[...commandsByName.keys()].join(", ")}`)
  if (request.method !== "POST") throw new Refusal(405, "Send control commands with POST")
  requireJsonContentType(request)
  const body = parseJson((await readBody(request)) || "{}")
  sendJson(response, 200, await command(gateway, body))
}

/** Any page open in the developer's browser can reach loopback, under its own host name too. */
function refuseOtherOrigins({ headers }: IncomingMessage): void {
  const ownOrigin = `http://${headers.host}`
  if (!isLoopbackUrl(ownOrigin) || (headers.origin ?? ownOrigin) !== ownOrigin) {
    throw new Refusal(403, "The control API does not answer pages of other origins")
  }
}
