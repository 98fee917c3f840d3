export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2
}

export function p99(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.99) - 1] ?? NaN
}

/** Runs each side once a round. The order turns round each time, so that drift favours neither. */
export async function alternate<Side extends string, Result>(
  rounds: number,
  sides: readonly Side[],
  run: (side: Side) => Promise<Result>
): Promise<(side: Side) => Result[]> {
  const results: { side: Side; result: Result }[] = []
  for (let round = 0; round < rounds; round++) {
    for (const side of round % 2 === 0 ? sides : sides.toReversed()) {
      results.push({ side, result: await run(side) })
    }
  }
  return (wanted) => results.filter(({ side }) => side === wanted).map(({ result }) => result)
}

export async function repeat<Result>(times: number, run: () => Promise<Result>): Promise<Result[]> {
  const results: Result[] = []
  while (results.length < times) results.push(await run())
  return results
}
