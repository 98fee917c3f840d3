// Statements and calls of Medusa's modules cost mostly by their number, so a backlog shares them.
import DataLoader from "dataloader"

type ForAll<Owner, Job, Result> = (owner: Owner, jobs: Job[]) => Promise<Result[]>
type ForOne<Owner, Job, Result> = (owner: Owner, job: Job) => Promise<Result>

/** Work under way that ends in a job for a shared call, and is worth a short wait. */
export class BatchGate {
  private readonly onTheirWay = new Set<Promise<unknown>>()

  constructor(private readonly patienceMs: number) {}

  expect<Result>(work: Promise<Result>): Promise<Result> {
    const over: Promise<unknown> = Promise.allSettled([work]).then(() =>
      this.onTheirWay.delete(over)
    )
    this.onTheirWay.add(over)
    return work
  }

  /** Once all that is under way now has ended, or patience has. */
  arrival(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.patienceMs)
      void Promise.all(this.onTheirWay).then(() => resolve(clearTimeout(timer)))
    })
  }
}

/**
 * Lets jobs that start together share one call, which gives a result for each. They first wait for
 * the work that the `gate` expects. Nothing is cached and no job joins a call that has begun, so
 * each is as fresh as on its own.
 */
export function batched<Owner extends object, Job, Result>(
  forAll: ForAll<Owner, Job, Result>,
  gate?: BatchGate
): ForOne<Owner, Job, Result> {
  const loaders = new WeakMap<Owner, DataLoader<Job, Result>>()

  function schedule(dispatch: () => void): void {
    void Promise.resolve(gate?.arrival()).then(() => setImmediate(dispatch))
  }

  return (owner, job) => {
    const loader =
      loaders.get(owner) ??
      new DataLoader((jobs: readonly Job[]) => forAll(owner, [...jobs]), {
        cache: false,
        batchScheduleFn: schedule,
      })
    loaders.set(owner, loader)
    return loader.load(job)
  }
}

/** Gives each caller the row of its id, if there is one. */
export function batchedRead<Owner extends object, Row extends { id: string }>(
  list: (owner: Owner, ids: string[]) => PromiseLike<Row[]>
): ForOne<Owner, string, Row | undefined> {
  return batched(async (owner: Owner, ids: string[]) => {
    const rows = await list(owner, ids)
    return ids.map((id) => rows.find((row) => row.id === id))
  })
}

/** If the shared call fails, each job is done alone, so that one order's fault is not another's. */
export function batchedWrite<Owner extends object, Job, Result>(
  forAll: ForAll<Owner, Job, Result>
): ForOne<Owner, Job, Result> {
  const alone = async (owner: Owner, job: Job): Promise<Result> =>
    (await forAll(owner, [job]))[0] as Result
  const shared = batched(async (owner: Owner, jobs: Job[]) => {
    const results = jobs.length > 1 ? await forAll(owner, jobs).catch(() => null) : null
    return jobs.map((job, index) =>
      results ? () => Promise.resolve(results[index] as Result) : () => alone(owner, job)
    )
  })
  return async (owner, job) => (await shared(owner, job))()
}
