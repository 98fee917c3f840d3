import { styleText } from "node:util"

function secondsSince(start: number): string {
  return `${((performance.now() - start) / 1000).toFixed(1)} s`
}

export function heading(text: string): void {
  console.log(`\n${styleText("bold", text)}`)
}

export function warn(text: string): void {
  console.error(`\n${styleText("red", text, { stream: process.stderr })}`)
}

/** Says what is being done before it starts, and how long it took once it has. */
export async function progress<Result>(what: string, work: () => Promise<Result>): Promise<Result> {
  const start = performance.now()
  process.stdout.write(`  ${what}… `)
  const result = await work()
  console.log(`${styleText("green", "✓")} ${styleText("dim", secondsSince(start))}`)
  return result
}

/** Starts a list of happenings, each printed with the time since now. */
export function timeline(title: string): (happening: string) => void {
  const start = performance.now()
  heading(title)
  return (happening) =>
    console.log(`  ${styleText("dim", secondsSince(start).padStart(6))}  ${happening}`)
}

export function table(rows: Record<string, string>): void {
  const width = Math.max(...Object.keys(rows).map((label) => label.length))
  for (const [label, value] of Object.entries(rows)) {
    console.log(`  ${label.padEnd(width)}  ${styleText("cyan", value)}`)
  }
}
