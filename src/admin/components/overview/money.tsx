import type { ReactElement } from "react"

import type { SibsDailyMoney, SibsStatistics } from "../../../types/statistics"
import { useWording } from "../../lib/wording"
import { Figure } from "../common/figure"
import { ByDay } from "./by-day"

type Sum = Exclude<keyof SibsDailyMoney, "day" | "method">

export function Money({ days, money: rows }: SibsStatistics): ReactElement {
  const { t, money } = useWording()
  const today = days.at(-1)
  const todays = rows.filter(({ day }) => day === today)
  const total = (of: SibsDailyMoney[], sum: Sum): string =>
    money(of.reduce((all, row) => all + Math.round(row[sum] * 100), 0) / 100)
  const todaysMovements = `/sibs/movements?happened_at=${JSON.stringify({ $gte: today })}`

  return (
    <>
      <div className="grid gap-3 sm:grid-cols-3">
        {(["taken_amount", "returned_amount"] as const).map((sum) => (
          <Figure
            key={sum}
            to={todaysMovements}
            label={t(`money.today.${sum}`)}
            value={total(todays, sum)}
            note={t("money.inDays", { amount: total(rows, sum) })}
          />
        ))}
        <Figure
          to="/sibs/unpaid-orders"
          label={t("money.awaited_amount")}
          value={total(rows, "awaited_amount")}
          note={t("money.awaitedNote")}
        />
      </div>
      <ByDay<Sum>
        words="money"
        days={days}
        rows={rows}
        format={money}
        bars={[
          [
            ["taken_amount", "bg-ui-tag-green-icon"],
            ["awaited_amount", "bg-ui-tag-orange-icon"],
          ],
          [["returned_amount", "bg-ui-tag-neutral-icon"]],
        ]}
        columns={{
          taken_amount: (sum) => money(sum("taken_amount")),
          returned_amount: (sum) => money(sum("returned_amount")),
          kept: (sum) => money(sum("taken_amount") - sum("returned_amount")),
          awaited_amount: (sum) => money(sum("awaited_amount")),
        }}
      />
    </>
  )
}
