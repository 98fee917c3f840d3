export function first<Item>(items: readonly Item[], what: string): Item {
  const [item] = items
  if (item === undefined) throw new Error(`The store has no ${what}.`)
  return item
}
