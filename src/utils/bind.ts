export type Bound<First, Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (
    first: First,
    ...rest: infer Rest
  ) => infer Result
    ? (...rest: Rest) => Result
    : never
}

/** Gives the functions their first argument, so that an adapter's callers never hold what is behind it. */
export function bindFirst<
  First,
  Functions extends Record<keyof Functions, (first: First, ...rest: never[]) => unknown>,
>(first: First, functions: Functions): Bound<First, Functions> {
  const entries = Object.entries<(first: First) => unknown>(functions)
  const bound = entries.map(([name, call]) => [name, call.bind(null, first)])
  return Object.fromEntries(bound) as Bound<First, Functions>
}
