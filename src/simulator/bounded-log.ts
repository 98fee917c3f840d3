const CAPACITY = 20_000

/** Keeps the latest entries only, so that a long run does not grow without end. */
export class BoundedLog<Entry extends object> {
  private entries: Entry[] = []

  add(entry: Entry): void {
    // Trimming in bulk keeps the cost of an entry constant.
    if (this.entries.push(entry) >= CAPACITY * 2) this.entries = this.entries.slice(-CAPACITY)
  }

  /** The latest `limit` entries that have every given field, oldest first. */
  read(fields: Partial<Entry>, limit: number = CAPACITY): Entry[] {
    return this.entries.slice(-CAPACITY).filter(hasFields(fields)).slice(-limit)
  }

  clear(): void {
    this.entries = []
  }
}

export function hasFields(fields: object): (entry: object) => boolean {
  const wanted = Object.entries(fields)
  return (entry) => wanted.every(([name, value]) => Reflect.get(entry, name) === value)
}
