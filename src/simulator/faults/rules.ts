import { z } from "@medusajs/framework/zod"
import { createHash } from "node:crypto"
import { millisecondsSchema } from "../config"

export const callSchema = z.enum([
  "checkout",
  "purchase",
  "generate",
  "status",
  "capture",
  "refund",
  "cancellation",
  "mandate-creation",
  "mandate-inquiry",
  "mandate-cancel",
  "mandate-charge",
  "mit",
])

const trigger = {
  transactionId: z.string().optional(),
  terminalId: z.int().optional(),
  /** Without it the rule stays until it is cleared. */
  times: z.int().min(1).optional(),
  probability: z.number().min(0).max(1).optional(),
  seed: z.int().optional(),
}
const onCall = { ...trigger, call: callSchema }
const onWebhook = { ...trigger, call: z.literal("webhook") }
/** Lets SPG do the work first, so that only the reply suffers. */
const onReply = { ...onCall, afterActing: z.boolean().optional() }
const onOperation = {
  ...trigger,
  call: callSchema.extract(["capture", "refund", "cancellation", "mandate-charge", "mit"]),
}
const code = z.string().min(1)
const errorStatus = z.int().min(200).max(599)

const apiFaultSchema = z.discriminatedUnion("effect", [
  z.strictObject({
    ...onReply,
    effect: z.literal("http"),
    status: errorStatus,
    code: z.string().optional(),
  }),
  z.strictObject({ ...onReply, effect: z.literal("html"), status: errorStatus.optional() }),
  z.strictObject({ ...onReply, effect: z.enum(["hang", "redirect", "endless-body"]) }),
  z.strictObject({ ...onReply, effect: z.literal("delay"), ms: millisecondsSchema }),
  z.strictObject({ ...onCall, effect: z.enum(["drop-connection", "lose-reply", "half-body"]) }),
  z.strictObject({ ...onCall, effect: z.literal("refuse"), code, status: errorStatus.optional() }),
  z.strictObject({
    ...trigger,
    call: z.literal("purchase"),
    effect: z.literal("decline"),
    code: code.optional(),
    /** The push stays open, whatever the reply says. */
    onlyInReply: z.boolean().optional(),
  }),
  z.strictObject({
    ...onOperation,
    effect: z.literal("pending"),
    /** On an operation, the reply's return code and HTTP status. */
    code: code.optional(),
    status: errorStatus.optional(),
  }),
  z.strictObject({ ...onOperation, effect: z.literal("decline-later"), code: code.optional() }),
])

const webhookFaultSchema = z.discriminatedUnion("effect", [
  z.strictObject({ ...onWebhook, effect: z.literal("drop") }),
  z.strictObject({
    ...onWebhook,
    effect: z.literal("duplicate"),
    copies: z.int().min(2).max(1000).optional(),
  }),
  z.strictObject({ ...onWebhook, effect: z.literal("delay"), ms: millisecondsSchema }),
  z.strictObject({ ...onWebhook, effect: z.literal("reorder"), ms: millisecondsSchema.optional() }),
])

export type ApiCallName = z.infer<typeof callSchema>
export type ApiFault = z.infer<typeof apiFaultSchema>
export type WebhookFault = z.infer<typeof webhookFaultSchema>
export type FaultRule = ApiFault | WebhookFault

export interface ActiveFault {
  id: number
  rule: FaultRule
  /** How many calls it has matched, and on how many of those it fired. */
  matched: number
  fired: number
}

/** What a call or a webhook is about, which a rule may be narrowed to. */
export interface FaultScope {
  ids: string[]
  terminalId: number
}

export function parseFaultRule(input: unknown): FaultRule {
  const { call } = z.object({ call: z.string() }).parse(input)
  return call === "webhook" ? webhookFaultSchema.parse(input) : apiFaultSchema.parse(input)
}

export class FaultRules {
  active: ActiveFault[] = []
  /** Keyed by `<call>:<effect>`. Outlives the rules, so a run can report what really fired. */
  counts: Record<string, number> = {}
  private lastId = 0

  add(rule: FaultRule): ActiveFault {
    const fault = { id: ++this.lastId, rule, matched: 0, fired: 0 }
    this.active.push(fault)
    return fault
  }

  remove(id?: number): void {
    this.active = this.active.filter((fault) => id !== undefined && fault.id !== id)
  }

  takeForCall(call: ApiCallName, scope: FaultScope): ApiFault | undefined {
    const rule = this.take(call, scope)
    return rule?.call === "webhook" ? undefined : rule
  }

  takeForWebhook(scope: FaultScope): WebhookFault | undefined {
    const rule = this.take("webhook", scope)
    return rule?.call === "webhook" ? rule : undefined
  }

  private take(call: FaultRule["call"], { ids, terminalId }: FaultScope): FaultRule | undefined {
    for (const fault of this.active) {
      const { rule } = fault
      if (rule.call !== call) continue
      if (rule.transactionId !== undefined && !ids.includes(rule.transactionId)) continue
      if (rule.terminalId !== undefined && rule.terminalId !== terminalId) continue
      fault.matched++
      if (rule.probability !== undefined && draw(fault) >= rule.probability) continue

      const key = `${call}:${rule.effect}`
      this.counts[key] = (this.counts[key] ?? 0) + 1
      if (++fault.fired === rule.times) this.remove(fault.id)
      return rule
    }
    return undefined
  }
}

/** A number in [0, 1) fixed by the seed. The effect is mixed in so that rules can share a seed. */
function draw({ rule, matched }: ActiveFault): number {
  const input = `${rule.seed ?? 0}:${rule.call}:${rule.effect}:${matched}`
  return createHash("sha256").update(input).digest().readUInt32BE() / 2 ** 32
}
