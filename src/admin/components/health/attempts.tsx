import { Select, Table } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsStatistics } from "../../../types/statistics"
import { Notice } from "../common/loaded"
import { Section } from "../common/section"
import { METHODS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { Chart } from "../overview/chart"
import { totalsOf } from "../overview/tallies"

const GROUPS = [...METHODS, "all"]
const HEADINGS = ["paid", "open", "unpaid", "foundByPolling", "paidAmount"]

export function Statistics({ days, tallies }: SibsStatistics): ReactElement {
  const { t, number, money, percent } = useWording()
  const [shown, setShown] = useState("all")
  const talliesOf = (group: string): typeof tallies =>
    tallies.filter((tally) => group === "all" || tally.method === group)

  if (tallies.length === 0) {
    return (
      <Section title={t("statistics.title")}>
        <Notice title={t("statistics.empty")} hint={t("payments.emptyHint")} />
      </Section>
    )
  }

  const picker = (
    <Select size="small" value={shown} onValueChange={setShown}>
      <Select.Trigger className="w-44" aria-label={t("fields.method")}>
        <Select.Value />
      </Select.Trigger>
      <Select.Content>
        {GROUPS.map((group) => (
          <Select.Item key={group} value={group}>
            {t(`method.${group}`)}
          </Select.Item>
        ))}
      </Select.Content>
    </Select>
  )

  return (
    <Section title={t("statistics.title")} hint={t("statistics.hint")} actions={picker}>
      <Chart days={days} tallies={talliesOf(shown)} />
      <div className="overflow-x-auto rounded-b-lg">
        <Table>
          <Table.Header className="border-t-0">
            <Table.Row>
              <Table.HeaderCell>{t("fields.method")}</Table.HeaderCell>
              {HEADINGS.map((heading) => (
                <Table.HeaderCell key={heading} className="text-right">
                  {t(`statistics.${heading}`)}
                </Table.HeaderCell>
              ))}
            </Table.Row>
          </Table.Header>
          <Table.Body className="border-b-0">
            {GROUPS.map((group) => {
              const { paid, open, unpaid, found_by_polling, paid_amount } = totalsOf(
                talliesOf(group)
              )
              const polled = paid > 0 ? percent(found_by_polling / paid) : "–"
              const cells = [number(paid), number(open), number(unpaid), polled, money(paid_amount)]
              return (
                <Table.Row
                  key={group}
                  className="last:text-ui-fg-base last:border-b-0 last:font-medium"
                >
                  <Table.Cell>{t(`method.${group}`)}</Table.Cell>
                  {cells.map((cell, index) => (
                    <Table.Cell key={HEADINGS[index]} className="text-right tabular-nums">
                      {cell}
                    </Table.Cell>
                  ))}
                </Table.Row>
              )
            })}
          </Table.Body>
        </Table>
      </div>
    </Section>
  )
}
