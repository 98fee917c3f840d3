import { createHash } from "node:crypto"

/** Numbers fixed by a name, so that each story draws the same ones however the others interleave. */
export class Random {
  private draws = 0

  constructor(private readonly name: string) {}

  /** From 0 up to, but not including, 1. */
  next(): number {
    const digest = createHash("sha256").update(`${this.name}:${this.draws++}`).digest()
    return digest.readUInt32BE() / 2 ** 32
  }

  chance(probability: number): boolean {
    return this.next() < probability
  }

  /** A whole number, both ends included. */
  between(lowest: number, highest: number): number {
    return lowest + Math.floor(this.next() * (highest - lowest + 1))
  }

  pick<Item>(items: readonly Item[]): Item {
    const item = items[this.between(0, items.length - 1)]
    if (item === undefined) throw new Error("There is nothing to pick from.")
    return item
  }

  weighted<Item>(choices: readonly (readonly [weight: number, item: Item])[]): Item {
    return this.pick(choices.flatMap(([weight, item]) => Array<Item>(weight).fill(item)))
  }

  shuffle<Item>(items: readonly Item[]): Item[] {
    return items
      .map((item) => ({ item, rank: this.next() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item)
  }
}
