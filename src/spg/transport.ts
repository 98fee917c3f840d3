import http from "node:http"
import https from "node:https"

import { SpgError } from "./errors"

const MAX_REPLY_BYTES = 256 * 1024

export type HttpCall = {
  url: URL
  headers: Record<string, string>
  /** With a body the call is a POST, and without it a GET. */
  body?: string
  timeoutMs: number
}

export type HttpReply = { status: number; retryAfter: string | undefined; body: string }

/**
 * One exchange, with no redirect and no second try. It uses `node:http` rather than `fetch`, because
 * only the socket can tell a call that never left (refused) from one that may have (unknown).
 */
export function exchange({ url, headers, body, timeoutMs }: HttpCall): Promise<HttpReply> {
  const isSecure = url.protocol === "https:"

  return new Promise((resolve, reject) => {
    let connected = false
    const request = (isSecure ? https : http).request(url, {
      method: body === undefined ? "GET" : "POST",
      headers,
      // A POST gets a connection of its own: a kept one closing under it would look like a lost reply.
      agent: body === undefined ? undefined : false,
    })

    const fail = (fault: SpgError["fault"], message: string): void => {
      clearTimeout(timer)
      request.destroy()
      reject(
        connected
          ? new SpgError(fault, message)
          : new SpgError("unreachable", `${url.host} cannot be reached: ${message}`)
      )
    }
    const onError = (error: NodeJS.ErrnoException): void =>
      fail("connection_lost", `The connection to SIBS failed (${error.code ?? error.name}).`)
    const timer = setTimeout(
      () => fail("timeout", `SIBS did not answer within ${timeoutMs / 1000} s.`),
      timeoutMs
    )

    request.on("socket", (socket) => {
      if (request.reusedSocket) connected = true
      else socket.once(isSecure ? "secureConnect" : "connect", () => (connected = true))
    })
    request.on("error", onError)
    request.on("response", (response) => {
      const chunks: Buffer[] = []
      let size = 0
      response.on("data", (chunk: Buffer) => {
        size += chunk.length
        if (size > MAX_REPLY_BYTES) fail("bad_reply", "SIBS' reply is over 256 KiB.")
        else chunks.push(chunk)
      })
      response.on("error", onError)
      response.on("end", () => {
        clearTimeout(timer)
        resolve({
          status: response.statusCode ?? 0,
          retryAfter: response.headers["retry-after"],
          body: new TextDecoder().decode(Buffer.concat(chunks)),
        })
      })
    })
    request.end(body)
  })
}
