import http from "node:http"
import https from "node:https"

import { ERROR_TEXTS, errorText } from "../domain/shared/error-texts"
import { SpgError } from "./errors"
import { proxyFor } from "./proxy"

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
    const giveUp = new AbortController()
    const proxy = proxyFor(url, giveUp.signal, timeoutMs)
    const request = (isSecure ? https : http).request(url, {
      method: body === undefined ? "GET" : "POST",
      headers,
      // A POST gets a connection of its own: a kept one closing under it would look like a lost reply.
      agent: proxy?.agent ?? (body === undefined ? undefined : false),
    })

    const fail = (fault: SpgError["fault"], message: string): void => {
      clearTimeout(timer)
      request.destroy()
      giveUp.abort()
      const values = { host: url.host, variable: proxy?.variable, error: message }
      reject(
        connected
          ? new SpgError(fault, message)
          : new SpgError(
              "unreachable",
              errorText(proxy ? "unreachable_by_proxy" : "unreachable", values)
            )
      )
    }
    const onError = (error: NodeJS.ErrnoException): void =>
      fail("connection_lost", errorText("connection_lost", { code: error.code ?? error.name }))
    const timer = setTimeout(
      () =>
        fail("timeout", errorText("no_answer_in_time", { seconds: Math.round(timeoutMs / 1000) })),
      timeoutMs
    )

    request.on("socket", (socket) => {
      // A proxy's agent hands over a socket that is connected already, though not yet secured.
      if (request.reusedSocket || (proxy && !isSecure)) connected = true
      else socket.once(isSecure ? "secureConnect" : "connect", () => (connected = true))
    })
    request.on("error", onError)
    request.on("response", (response) => {
      // Only a proxy can answer before TLS is up, and only a proxy asks for its own credentials.
      if (proxy && (!connected || response.statusCode === 407)) {
        connected = false
        return fail("unreachable", errorText("proxy_refused", { status: response.statusCode }))
      }
      const chunks: Buffer[] = []
      let size = 0
      response.on("data", (chunk: Buffer) => {
        size += chunk.length
        if (size > MAX_REPLY_BYTES) fail("bad_reply", ERROR_TEXTS.reply_too_large)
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
