import { clx, Tooltip } from "@medusajs/ui"
import type { ReactElement } from "react"

import { useWording } from "../../lib/wording"

export type Series = { label: string; color: string; valueOn: (day: string) => number }

type Props = {
  days: string[]
  /** A day's bars, side by side. Each has its series from bottom to top. */
  bars: Series[][]
  format: (value: number) => string
}

export function Chart({ days, bars, format }: Props): ReactElement {
  const { day: formatDay } = useWording()
  const series = bars.flat()
  // A reversal can leave a day below zero, which only its label shows.
  const sizeOf = ({ valueOn }: Series, day: string): number => Math.max(0, valueOn(day))
  const heights = days.flatMap((day) =>
    bars.map((bar) => bar.reduce((total, part) => total + sizeOf(part, day), 0))
  )
  const tallest = Math.max(1, ...heights)

  return (
    <div className="text-ui-fg-subtle txt-compact-xsmall flex flex-col gap-2 px-6 py-4">
      <div className="flex items-end justify-between gap-4">
        <span className="tabular-nums">{format(tallest)}</span>
        <ul className="flex flex-wrap justify-end gap-x-4">
          {series.map(({ label, color }) => (
            <li key={label} className="flex items-center gap-1.5">
              <span className={clx("size-2 rounded-[2px]", color)} />
              {label}
            </li>
          ))}
        </ul>
      </div>
      <div className="flex h-40 border-y [border-top-style:dashed]">
        {days.map((day) => {
          const values = series.map(({ label, valueOn }) => `${label} ${format(valueOn(day))}`)
          const label = `${formatDay(day)}: ${values.join(" · ")}`
          return (
            <Tooltip key={day} content={label} maxWidth={320}>
              <div
                role="img"
                aria-label={label}
                className="hover:bg-ui-bg-base-hover flex flex-1 px-px md:px-1"
              >
                {bars.map((bar, index) => (
                  <div key={index} className="flex flex-1 flex-col-reverse first:flex-[2]">
                    {bar.map((part) => (
                      <div
                        key={part.label}
                        className={part.color}
                        style={{ height: `${(sizeOf(part, day) / tallest) * 100}%` }}
                      />
                    ))}
                  </div>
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
