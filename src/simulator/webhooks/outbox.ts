import { setMaxListeners } from "node:events"
import { timeFromNow } from "../books/transaction"
import { BoundedLog } from "../bounded-log"
import type { SimulatorConfig } from "../config"
import type { WebhookFault } from "../faults/rules"
import type { WebhookMode } from "../webhook-mode"
import type { WebhookPayload } from "./payload"
import { postNotification, type AckOutcome } from "./post"
import { Slots } from "./slots"

export interface WebhookDelivery extends AckOutcome {
  notificationId: string | null
  transactionId: string | null
  /** 1 for the first try, more for a resend. */
  attempt: number
  at: string
  durationMs: number
  payload: WebhookPayload
}

export interface Notification {
  payload: WebhookPayload
  /** Fixed when the notification is made, so resends stay under the old key after a rotation. */
  webhookKey: string
}

const DEFAULT_REORDER_MS = 1000

/** Sends notifications until they are acknowledged or their resends run out. */
export class Outbox {
  readonly deliveries = new BoundedLog<WebhookDelivery>()
  private readonly slots = new Slots(() => this.config().webhookConcurrency)
  private readonly timers = new Set<NodeJS.Timeout>()
  private readonly awaitingOvertake = new Map<Notification, NodeJS.Timeout>()
  private held: Notification[] = []
  private readonly stop = new AbortController()

  constructor(private readonly config: () => SimulatorConfig) {
    // Each delivery on the wire listens.
    setMaxListeners(0, this.stop.signal)
  }

  get backlog(): { sending: number; waiting: number; held: number } {
    return { sending: this.slots.size, waiting: this.timers.size, held: this.held.length }
  }

  send(notification: Notification, mode: WebhookMode): void {
    if (mode === "drop") return
    if (mode === "hold") this.held.push(notification)
    else if (mode === "normal") void this.deliverThenOvertaken(notification)
    else if ("delayMs" in mode) this.later(mode.delayMs, () => this.send(notification, "normal"))
    else for (let copy = 0; copy < mode.copies; copy++) this.send(notification, "normal")
  }

  sendWithFault(notification: Notification, fault: WebhookFault | undefined): void {
    switch (fault?.effect) {
      case undefined:
        return this.send(notification, "normal")
      case "drop":
        return this.send(notification, "drop")
      case "duplicate":
        return this.send(notification, { copies: fault.copies ?? 2 })
      case "delay":
        return this.send(notification, { delayMs: fault.ms })
      case "reorder":
        return this.awaitOvertake(notification, fault.ms ?? DEFAULT_REORDER_MS)
    }
  }

  /** One after the other, so that the order of arrival is certain. */
  async release(transactionId?: string, reversed?: boolean): Promise<WebhookDelivery[]> {
    const isChosen = ({ payload }: Notification): boolean =>
      transactionId === undefined || payload.transactionID === transactionId
    const chosen = this.held.filter(isChosen)
    this.held = this.held.filter((notification) => !isChosen(notification))

    const deliveries: WebhookDelivery[] = []
    for (const notification of reversed ? chosen.reverse() : chosen) {
      deliveries.push(await this.deliver(notification))
    }
    return deliveries
  }

  tryOnce({ payload, webhookKey }: Notification, attempt: number = 1): Promise<WebhookDelivery> {
    return this.slots.run(async () => {
      const at = timeFromNow()
      const started = performance.now()
      const outcome = await postNotification(
        payload,
        { ...this.config(), webhookKey },
        this.stop.signal
      )
      const delivery: WebhookDelivery = {
        ...outcome,
        notificationId: typeof payload.notificationID === "string" ? payload.notificationID : null,
        transactionId: typeof payload.transactionID === "string" ? payload.transactionID : null,
        attempt,
        at,
        durationMs: performance.now() - started,
        payload,
      }
      this.deliveries.add(delivery)
      return delivery
    })
  }

  close(): void {
    this.stop.abort()
    this.timers.forEach(clearTimeout)
  }

  private awaitOvertake(notification: Notification, atMostMs: number): void {
    const timer = this.later(atMostMs, () => {
      this.awaitingOvertake.delete(notification)
      void this.deliver(notification)
    })
    this.awaitingOvertake.set(notification, timer)
  }

  private async deliverThenOvertaken(notification: Notification): Promise<void> {
    const overtaken = [...this.awaitingOvertake]
    this.awaitingOvertake.clear()
    for (const [, timer] of overtaken) {
      clearTimeout(timer)
      this.timers.delete(timer)
    }
    await this.deliver(notification)
    for (const [earlier] of overtaken) void this.deliver(earlier)
  }

  private async deliver(notification: Notification, attempt: number = 1): Promise<WebhookDelivery> {
    const delivery = await this.tryOnce(notification, attempt)
    const { maxResends, resendIntervalMs } = this.config()
    if (!delivery.acknowledged && attempt <= maxResends && !this.stop.signal.aborted) {
      this.later(resendIntervalMs, () => void this.deliver(notification, attempt + 1))
    }
    return delivery
  }

  private later(milliseconds: number, action: () => void): NodeJS.Timeout {
    const timer = setTimeout(() => {
      this.timers.delete(timer)
      action()
    }, milliseconds).unref()
    this.timers.add(timer)
    return timer
  }
}
