import { Select, Table } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import { METHODS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { Notice } from "../common/loaded"
import { Section } from "../common/section"
import { Chart } from "./chart"

const GROUPS = [...METHODS, "all"]

type Props<Figure extends string> = {
  /** The key of its `title`, `hint` and `empty`, and of a label for each figure and column. */
  words: string
  days: string[]
  rows: ({ day: string; method: string } & Record<NoInfer<Figure>, number>)[]
  /** Each bar's figures with their colours, from bottom to top. */
  bars: [figure: NoInfer<Figure>, color: string][][]
  format: (value: number) => string
  /** Each cell is given the totals of one method. */
  columns: Record<string, (total: (figure: Figure) => number) => string>
}

/** A chart by day, over a table by method. */
export function ByDay<Figure extends string>(props: Props<Figure>): ReactElement {
  const { words, days, rows, format, columns } = props
  const { t } = useWording()
  const [shown, setShown] = useState("all")
  const totalOf = (group: string, figure: Figure, day?: string): number =>
    rows
      .filter((row) => (group === "all" || row.method === group) && row.day === (day ?? row.day))
      .reduce((total, row) => total + Math.round(row[figure] * 100), 0) / 100

  if (rows.length === 0) {
    return (
      <Section title={t(`${words}.title`)}>
        <Notice title={t(`${words}.empty`)} hint={t("payments.emptyHint")} />
      </Section>
    )
  }

  const bars = props.bars.map((bar) =>
    bar.map(([figure, color]) => ({
      label: t(`${words}.${figure}`),
      color,
      valueOn: (day: string) => totalOf(shown, figure, day),
    }))
  )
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
    <Section title={t(`${words}.title`)} hint={t(`${words}.hint`)} actions={picker}>
      <Chart days={days} bars={bars} format={format} />
      <div className="overflow-x-auto rounded-b-lg">
        <Table>
          <Table.Header className="border-t-0">
            <Table.Row>
              <Table.HeaderCell>{t("fields.method")}</Table.HeaderCell>
              {Object.keys(columns).map((name) => (
                <Table.HeaderCell key={name} className="text-right">
                  {t(`${words}.${name}`)}
                </Table.HeaderCell>
              ))}
            </Table.Row>
          </Table.Header>
          <Table.Body className="border-b-0">
            {GROUPS.map((group) => (
              <Table.Row
                key={group}
                className="last:text-ui-fg-base last:border-b-0 last:font-medium"
              >
                <Table.Cell>{t(`method.${group}`)}</Table.Cell>
                {Object.entries(columns).map(([name, cell]) => (
                  <Table.Cell key={name} className="text-right tabular-nums">
                    {cell((figure) => totalOf(group, figure))}
                  </Table.Cell>
                ))}
              </Table.Row>
            ))}
          </Table.Body>
        </Table>
      </div>
    </Section>
  )
}
