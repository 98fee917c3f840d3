import type { IncomingMessage } from "node:http"
import { setTimeout as sleep } from "node:timers/promises"
import type { ApiCall } from "../api-call"
import { subjectOf, timeFromNow, type Entry } from "../books/transaction"
import type { SimulatorCredentials } from "../config"
import type { ApiCallName } from "../faults/rules"
import type { Gateway } from "../gateway"
import { parseJson, readBody, requireJsonContentType, sendJson, type Exchange } from "../http"
import { Refusal, toRefusal } from "../refusal"
import { replyWithFault } from "./broken-replies"
import type { Call } from "./call"
import { performCall } from "./calls"
import { errorReply, type Reply } from "./replies"

export const API_PREFIX = /^\/(api|sibs\/spg)\/v2(?=\/)/

const ROUTES: [ApiCallName, RegExp][] = [
  ["checkout", /^POST \/payments$/],
  ["status", /^GET \/payments(?:\/([^/]+))?\/status$/],
  ["purchase", /^POST \/payments\/([^/]+)\/mbway-id\/purchase$/],
  ["generate", /^POST \/payments\/([^/]+)\/service-reference\/generate$/],
  ["capture", /^POST \/payments\/([^/]+)\/capture$/],
  ["refund", /^POST \/payments\/([^/]+)\/refund$/],
  ["cancellation", /^POST \/payments\/([^/]+)\/cancellation$/],
  ["mit", /^POST \/payments\/([^/]+)\/mit$/],
  ["mandate-creation", /^POST \/mbway-mandates\/creation$/],
  ["mandate-inquiry", /^POST \/mbway-mandates\/([^/]+)\/inquiry$/],
  ["mandate-cancel", /^POST \/mbway-mandates\/([^/]+)\/cancel$/],
]

export async function serveApi(gateway: Gateway, exchange: Exchange): Promise<void> {
  const { request, response, url } = exchange
  const line = `${request.method} ${url.pathname.replace(API_PREFIX, "")}`
  const [name, pattern] = ROUTES.find(([, route]) => route.test(line)) ?? []
  const id = pattern?.exec(line)?.[1]
  const logged: ApiCall = {
    call: name ?? "unknown",
    path: url.pathname + url.search,
    transactionId: id ?? null,
    authorization: request.headers.authorization ?? null,
    at: timeFromNow(),
    httpStatus: null,
    fault: null,
  }
  gateway.calls.add(logged)

  try {
    if (!name) throw new Refusal(404, `There is no ${line}`)
    const text = await readBody(request)
    const { target, mandate } = findNamed(gateway, name, id, url)
    if (target) logged.transactionId = subjectOf(target).id
    const terminal = authenticate(gateway, request, name, target)
    requireJsonContentType(request)
    const call = {
      // The two share a path, and the checkout says which it is for.
      name: name === "purchase" && target?.transaction.mandateId ? "mandate-charge" : name,
      terminal,
      target: target?.transaction.terminalId === terminal.terminalId ? target : undefined,
      mandate: mandate?.terminalId === terminal.terminalId ? mandate : undefined,
      phone: request.headersDistinct["mbway-id"]?.[0],
      body: parseJson(text || "{}"),
    } satisfies Omit<Call, "fault">
    logged.call = call.name
    logged.terminalId = terminal.terminalId
    await answer(gateway, exchange, call, logged)
  } catch (error) {
    const { status, body } = refusalReply(error)
    sendJson(response, status, body)
  }
  if (response.headersSent) logged.httpStatus = response.statusCode
}

async function answer(
  gateway: Gateway,
  { response }: Exchange,
  call: Omit<Call, "fault">,
  logged: ApiCall
): Promise<void> {
  const { name, target, mandate, terminal } = call
  const ids = [
    ...(target ? [target.transaction.id, subjectOf(target).id] : []),
    ...(mandate ? [mandate.id, mandate.transactionId] : []),
  ]
  const fault = gateway.faults.takeForCall(name, { ids, terminalId: terminal.terminalId })
  logged.fault = fault?.effect ?? null
  if (fault?.effect === "hang" || fault?.effect === "endless-body") {
    gateway.hangingReplies.add(response)
    response.once("close", () => gateway.hangingReplies.delete(response))
  }

  const { statusLatencyMs } = gateway.config
  if (name === "status" && statusLatencyMs > 0) {
    await sleep(statusLatencyMs, undefined, { ref: false })
  }

  await replyWithFault(response, fault, () => {
    try {
      const reply = performCall(gateway, { ...call, fault })
      if ("transactionID" in reply.body) logged.transactionId ??= String(reply.body.transactionID)
      return reply
    } catch (error) {
      return refusalReply(error)
    }
  })
}

/** What the path or the merchant id names, on any terminal. */
function findNamed(
  { books, config, distortions }: Gateway,
  name: ApiCallName,
  id: string | undefined,
  url: URL
): Partial<Pick<Call, "target" | "mandate">> {
  if (name === "checkout" || name === "mandate-creation") return {}
  const merchantId = url.searchParams.get("merchantTransactionId") ?? ""
  if (!id && !merchantId) throw new Refusal(400, "merchantTransactionId is missing", "12.110.1202")

  const mandate = books.findMandate(id ?? merchantId)
  if (id ? mandate?.transactionId === id : mandate?.merchantTransactionId === merchantId) {
    return { mandate }
  }
  const target = id ? books.find(id) : books.findByMerchantId(merchantId)
  if (!target || distortions.isHidden(target.transaction.id)) return {}
  return name === "status" && target.operation && !config.statusFindsOperations ? {} : { target }
}

/** Gives the terminal that is calling. */
function authenticate(
  { config, terminals }: Gateway,
  { headers }: IncomingMessage,
  name: ApiCallName,
  target: Entry | undefined
): SimulatorCredentials {
  if (headers["x-ibm-client-id"] !== config.clientId) {
    throw new Refusal(401, "X-IBM-Client-Id is missing or wrong")
  }
  if (name !== "purchase" && name !== "generate") {
    const caller = terminals.all.find(
      (each) => headers.authorization === `Bearer ${each.bearerToken}`
    )
    if (caller) return caller
    throw new Refusal(401, "Authorization must be Bearer and the merchant's token")
  }
  const terminal = target && terminals.find(target.transaction.terminalId)
  if (!terminal || target.operation) throw new Refusal(404, "Transaction not found")
  if (headers.authorization !== `Digest ${target.transaction.signature}`) {
    throw new Refusal(401, "Authorization must be Digest and the checkout's transactionSignature")
  }
  return terminal
}

function refusalReply(error: unknown): Reply {
  const { httpStatus, code, message } = toRefusal(error)
  return errorReply(httpStatus, code, message)
}
