import { median } from "./statistics"

export type Target = { atLeast: number } | { atMost: number }

export interface Figure {
  name: string
  /** One value a round, in both. */
  measured: number[]
  baseline?: number[]
  /** For the ratio, or for the value itself where there is no baseline. */
  target?: Target
}

export const TABLE_HEAD = [
  "| Measure | Measured | Baseline | Ratio (range) | Target | |",
  "| --- | --: | --: | --: | --: | --- |",
].join("\n")

/** A row of a Markdown table. A ratio is the median of each round's own. */
export function formatFigure({ name, measured, baseline, target }: Figure): string {
  const ratios = baseline && measured.map((value, round) => value / (baseline[round] ?? NaN))
  const range = ratios && [Math.min(...ratios), Math.max(...ratios)].map(formatNumber).join("–")
  const cells = [
    name,
    formatNumber(median(measured)),
    baseline ? formatNumber(median(baseline)) : "",
    ratios ? `${formatNumber(median(ratios))} (${range})` : "",
    ...(target ? judge(median(ratios ?? measured), target) : ["", ""]),
  ]
  return `| ${cells.join(" | ")} |`
}

function judge(value: number, target: Target): [target: string, verdict: string] {
  const [text, isMet] =
    "atLeast" in target
      ? [`≥ ${target.atLeast}`, value >= target.atLeast]
      : [`≤ ${target.atMost}`, value <= target.atMost]
  return [text, isMet ? "met" : "**missed**"]
}

export function formatNumber(value: number): string {
  const digits = value >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 }
  return value.toLocaleString("en", digits)
}

/** Makes figures out of one field of each round's result. */
export function comparing<Field extends string>(
  measured: Record<Field, number>[],
  baseline?: Record<Field, number>[]
): (name: string, field: Field, target?: Target) => Figure {
  return (name, field, target) => ({
    name,
    measured: measured.map((round) => round[field]),
    baseline: baseline?.map((round) => round[field]),
    target,
  })
}
