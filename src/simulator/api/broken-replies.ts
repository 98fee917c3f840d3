import type { ServerResponse } from "node:http"
import { Readable } from "node:stream"
import { setTimeout as sleep } from "node:timers/promises"
import type { ApiFault } from "../faults/rules"
import { send, sendJson } from "../http"
import { errorReply, type Reply } from "./replies"

/** Answers a call in the way that a fault dictates. `act` does the work and gives the true reply. */
export async function replyWithFault(
  response: ServerResponse,
  fault: ApiFault | undefined,
  act: () => Reply
): Promise<void> {
  const early = fault && "afterActing" in fault && fault.afterActing ? act() : undefined

  switch (fault?.effect) {
    case "http": {
      const code = fault.code ?? (fault.status >= 500 ? "T9999" : "E0101")
      return sendJson(response, fault.status, errorReply(fault.status, code).body)
    }
    case "html":
      return send(response, fault.status ?? 502, "text/html", "<html><h1>Bad Gateway</h1></html>")
    case "hang":
      return
    case "redirect":
      // Stays on this server, where the call log shows whether a client followed it.
      response.writeHead(307, { location: "/api/v2/redirected" }).end()
      return
    case "endless-body":
      return sendEndlessBody(response)
    case "drop-connection":
      response.destroy()
      return
    case "lose-reply":
      act()
      response.destroy()
      return
    case "half-body":
      return sendHalf(response, act())
    case "delay":
      await sleep(fault.ms, undefined, { ref: false })
      break
    case "refuse":
    case "decline":
    case "decline-later":
    case "pending":
    case undefined:
      break
  }
  const { status, body } = early ?? act()
  sendJson(response, status, body)
}

function sendHalf(response: ServerResponse, { status, body }: Reply): void {
  const bytes = Buffer.from(JSON.stringify(body))
  response.writeHead(status, { "content-type": "application/json", "content-length": bytes.length })
  response.write(bytes.subarray(0, bytes.length >> 1), () => response.destroy())
}

function sendEndlessBody(response: ServerResponse): void {
  const filler = Buffer.alloc(16 * 1024, "x")
  // Yields between chunks, or a fast reader would starve every other request.
  const body = new Readable({ read: () => void setImmediate(() => body.push(filler)) })
  response.writeHead(200, { "content-type": "application/json" }).write('{"filler":"')
  response.once("close", () => body.destroy())
  body.pipe(response)
}
