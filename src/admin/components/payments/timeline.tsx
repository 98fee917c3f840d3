import { clx, Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsTimelineEntry } from "../../../types/transactions"
import { type Color, NOTIFICATION_COLORS, STATE_COLORS } from "../../lib/vocabulary"
import { useWording, type Wording } from "../../lib/wording"
import { TextLink } from "../common/links"
import { Quote, Section } from "../common/section"

const DOTS: Record<Color, string> = {
  green: "bg-ui-tag-green-icon",
  red: "bg-ui-tag-red-icon",
  orange: "bg-ui-tag-orange-icon",
  blue: "bg-ui-tag-blue-icon",
  grey: "bg-ui-tag-neutral-icon",
}

const OPERATION_COLORS = {
  queued: "orange",
  sent: "orange",
  succeeded: "green",
  refused: "red",
} as const

type Line = {
  title: string
  notes: (string | null | false)[]
  /** In the merchant's own words. */
  quotes?: string[]
  color: Color
  path?: string
}

export function Timeline({ entries }: { entries: SibsTimelineEntry[] }): ReactElement {
  const wording = useWording()
  return (
    <Section title={wording.t("timeline.title")}>
      <ol className="px-6 pt-4 pb-1">
        {entries.map((entry) => {
          const { title, notes, quotes = [], color, path } = describe(entry, entries, wording)
          return (
            <li key={entry.id} className="group grid grid-cols-[20px_1fr] gap-2">
              <div className="flex flex-col items-center">
                <span className={clx("my-1.5 size-2 shrink-0 rounded-full", DOTS[color])} />
                <span className="bg-ui-border-base w-px flex-1 group-last:hidden" />
              </div>
              <div className="min-w-0 pb-3">
                <div className="flex flex-wrap justify-between gap-x-4">
                  <Text
                    size="small"
                    leading="compact"
                    weight="plus"
                    className="[overflow-wrap:anywhere]"
                  >
                    {path ? <TextLink to={path}>{title}</TextLink> : title}
                  </Text>
                  <time
                    dateTime={entry.at}
                    className="text-ui-fg-subtle txt-compact-small tabular-nums"
                  >
                    {wording.preciseTime(entry.at)}
                  </time>
                </div>
                <Text size="small" className="text-ui-fg-subtle [overflow-wrap:anywhere]">
                  {notes.filter(Boolean).join(" · ")}
                </Text>
                {quotes.map((quote, index) => (
                  <Quote key={index}>{quote}</Quote>
                ))}
              </div>
            </li>
          )
        })}
      </ol>
    </Section>
  )
}

/** So that the "Success" of a cancellation or refund is not read as that of the payment. */
function subjectOf(sibsId: string | null, entries: SibsTimelineEntry[]): string {
  const operations = entries.filter((entry) => entry.type === "operation")
  return operations.find((entry) => sibsId && entry.transaction_id === sibsId)?.kind ?? "payment"
}

function describe(
  entry: SibsTimelineEntry,
  entries: SibsTimelineEntry[],
  { t, translated, money, sibsStatus, errorText }: Wording
): Line {
  const cause = "cause" in entry && entry.cause && t(`timeline.cause.${entry.cause}`)
  switch (entry.type) {
    case "call":
      return {
        title: translated(`timeline.call.${entry.subject}`, entry.subject ?? ""),
        notes: entry.error ? [entry.code, errorText(entry.error)] : [],
        color: entry.error ? "red" : "grey",
      }
    case "status":
      return {
        title: entry.subject
          ? t("timeline.status", { word: sibsStatus(entry.subject) })
          : t("timeline.noStatus"),
        notes: [cause, entry.code !== "000" && entry.code, errorText(entry.error)],
        color: entry.subject ? "grey" : "red",
      }
    case "move":
      return {
        title: t(`state.${entry.to}`),
        notes: [entry.from && t("timeline.was", { state: t(`state.${entry.from}`) }), cause],
        color: entry.to ? STATE_COLORS[entry.to] : "grey",
      }
    case "applied":
      return { title: t("timeline.applied"), notes: [], color: "green" }
    case "repair":
      return {
        title: t(`timeline.repair.${entry.repair}`),
        notes: [entry.record_id],
        color: "blue",
      }
    case "notification":
      return {
        title: t(`timeline.notification.${subjectOf(entry.transaction_id, entries)}`, {
          word: sibsStatus(entry.payment_status) ?? "–",
        }),
        notes: [
          t(`notifications.status.${entry.status}`),
          entry.deliveries > 1 && t("timeline.deliveries", { times: entry.deliveries }),
        ],
        color: entry.status === "processed" ? "grey" : NOTIFICATION_COLORS[entry.status],
        path: `/sibs/notifications/${entry.id}`,
      }
    case "operation":
      return {
        title: t(`timeline.operation.${entry.kind}`, { amount: money(entry.amount) }),
        notes: [
          t(entry.is_recorded ? "timeline.recorded" : `timeline.operationState.${entry.state}`),
          entry.transaction_id && `${t("fields.transactionId")} ${entry.transaction_id}`,
          errorText(entry.error),
        ],
        quotes: entry.note ? [entry.note] : [],
        color: OPERATION_COLORS[entry.state],
      }
    case "problem":
      return {
        title: t(`problems.kind.${entry.kind}`),
        notes: [
          t(`timeline.problem.${entry.status}`),
          entry.resolution && t(`problems.resolution.${entry.resolution}`),
        ],
        quotes: entry.notes,
        color: entry.status === "open" ? "red" : "grey",
      }
  }
}
