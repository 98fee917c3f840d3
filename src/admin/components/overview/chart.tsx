import { clx, Tooltip } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsStatistics } from "../../../types/statistics"
import { useWording } from "../../lib/wording"
import { totalsOf } from "./tallies"

/** From the bottom of a bar to its top. */
const SERIES = [
  { outcome: "paid", color: "bg-ui-tag-green-icon" },
  { outcome: "open", color: "bg-ui-tag-orange-icon" },
  { outcome: "unpaid", color: "bg-ui-tag-neutral-icon" },
] as const

export function Chart({ days, tallies }: SibsStatistics): ReactElement {
  const { t, number, day: formatDay } = useWording()
  const bars = days.map((day) => ({
    day,
    ...totalsOf(tallies.filter((tally) => tally.day === day)),
  }))
  const tallest = Math.max(1, ...bars.map((bar) => bar.paid + bar.open + bar.unpaid))

  return (
    <div className="text-ui-fg-subtle txt-compact-xsmall flex flex-col gap-2 px-6 py-4">
      <div className="flex items-end justify-between">
        <span className="tabular-nums">{number(tallest)}</span>
        <ul className="flex gap-4">
          {SERIES.map(({ outcome, color }) => (
            <li key={outcome} className="flex items-center gap-1.5">
              <span className={clx("size-2 rounded-[2px]", color)} />
              {t(`statistics.${outcome}`)}
            </li>
          ))}
        </ul>
      </div>
      <div className="flex h-40 border-y [border-top-style:dashed]">
        {bars.map((bar) => {
          const counts = SERIES.map(
            ({ outcome }) => `${t(`statistics.${outcome}`)} ${number(bar[outcome])}`
          )
          const label = `${formatDay(bar.day)}: ${counts.join(", ")}`
          return (
            <Tooltip key={bar.day} content={label} maxWidth={320}>
              <div
                role="img"
                aria-label={label}
                className="hover:bg-ui-bg-base-hover flex flex-1 flex-col-reverse px-px md:px-1"
              >
                {SERIES.map(({ outcome, color }) => (
                  <div
                    key={outcome}
                    className={color}
                    style={{ height: `${(bar[outcome] / tallest) * 100}%` }}
                  />
                ))}
              </div>
            </Tooltip>
          )
        })}
      </div>
      <div className="flex justify-between">
        {[days[0], days.at(-1)].map((day) => day && <span key={day}>{formatDay(day)}</span>)}
      </div>
    </div>
  )
}
