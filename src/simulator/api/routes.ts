import type { IncomingMessage } from "node:http"
import { setTimeout as sleep } from "node:timers/promises"
import type { ApiCall } from "../api-call"
import { subjectOf, timeFromNow, type Entry } from "../books/transaction"
import type { ApiCallName } from "../faults/rules"
import type { Gateway } from "../gateway"
import { parseJson, readBody, requireJsonContentType, sendJson, type Exchange } from "../http"
import { Refusal, toRefusal } from "../refusal"
import { replyWithFault } from "./broken-replies"
import { performCall, type Call } from "./calls"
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
    const target = name === "checkout" ? undefined : findTarget(gateway, name, id, url)
    if (target) logged.transactionId = subjectOf(target).id
    authenticate(gateway, request, name, target)
    requireJsonContentType(request)
    await answer(gateway, exchange, { name, target, body: parseJson(text || "{}") }, logged)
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
  const { name, target } = call
  const ids = target ? [target.transaction.id, subjectOf(target).id] : []
  const fault = gateway.faults.takeForCall(name, ids)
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

function findTarget(
  gateway: Gateway,
  name: ApiCallName,
  id: string | undefined,
  url: URL
): Entry | undefined {
  const { books, config, distortions } = gateway
  const merchantId = url.searchParams.get("merchantTransactionId") ?? ""
  if (!id && !merchantId) throw new Refusal(400, "merchantTransactionId is missing", "12.110.1202")

  const entry = id ? books.find(id) : books.findByMerchantId(merchantId)
  if (!entry || distortions.isHidden(entry.transaction.id)) return undefined
  if (entry.transaction.terminalId !== config.terminalId) return undefined
  return name === "status" && entry.operation && !config.statusFindsOperations ? undefined : entry
}

function authenticate(
  { config }: Gateway,
  { headers }: IncomingMessage,
  name: ApiCallName,
  target: Entry | undefined
): void {
  if (headers["x-ibm-client-id"] !== config.clientId) {
    throw new Refusal(401, "X-IBM-Client-Id is missing or wrong")
  }
  if (name !== "purchase" && name !== "generate") {
    if (headers.authorization === `Bearer ${config.bearerToken}`) return
    throw new Refusal(401, "Authorization must be Bearer and the merchant's token")
  }
  if (!target || target.operation) throw new Refusal(404, "Transaction not found")
  if (headers.authorization !== `Digest ${target.transaction.signature}`) {
    throw new Refusal(401, "Authorization must be Digest and the checkout's transactionSignature")
  }
}

function refusalReply(error: unknown): Reply {
  const { httpStatus, code, message } = toRefusal(error)
  return errorReply(httpStatus, code, message)
}
