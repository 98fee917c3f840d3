import type { ReactElement } from "react"

import type { SibsDailyTally, SibsStatistics } from "../../../types/statistics"
import { useWording } from "../../lib/wording"
import { ByDay } from "../overview/by-day"

export function Attempts({ days, tallies }: SibsStatistics): ReactElement {
  const { number, percent } = useWording()
  return (
    <ByDay<Exclude<keyof SibsDailyTally, "day" | "method">>
      words="statistics"
      days={days}
      rows={tallies}
      format={number}
      bars={[
        [
          ["paid", "bg-ui-tag-green-icon"],
          ["open", "bg-ui-tag-orange-icon"],
          ["unpaid", "bg-ui-tag-neutral-icon"],
        ],
      ]}
      columns={{
        paid: (total) => number(total("paid")),
        open: (total) => number(total("open")),
        unpaid: (total) => number(total("unpaid")),
        foundByPolling: (total) =>
          total("paid") > 0 ? percent(total("found_by_polling") / total("paid")) : "–",
      }}
    />
  )
}
