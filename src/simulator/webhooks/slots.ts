/** Runs tasks in the order of their arrival, a limited number at a time. */
export class Slots {
  private running = 0
  // A numbered map, because shifting a long array costs its whole length.
  private readonly queue = new Map<number, () => void>()
  private head = 0

  constructor(private readonly limit: () => number) {}

  get size(): number {
    return this.running + this.queue.size
  }

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.queue.set(this.head + this.queue.size, start)
      this.fill()
    })
    try {
      return await task()
    } finally {
      this.running--
      this.fill()
    }
  }

  private fill(): void {
    while (this.queue.size > 0 && this.running < this.limit()) {
      this.running++
      this.queue.get(this.head)?.()
      this.queue.delete(this.head++)
    }
  }
}
