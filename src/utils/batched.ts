// Statements and calls of Medusa's modules cost mostly by their number, so a backlog shares them.
import DataLoader from "dataloader"

type ForAll<Door, Job, Result> = (door: Door, jobs: Job[]) => Promise<Result[]>
type ForOne<Door, Job, Result> = (door: Door, job: Job) => Promise<Result>

/** Work under way that ends in a job for a shared call, and is worth a short wait. */
export class Company {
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
 * the `company` that is on its way. Nothing is cached and no job joins a call that has begun, so
 * each is as fresh as on its own.
 */
export function together<Door extends object, Job, Result>(
  forAll: ForAll<Door, Job, Result>,
  company?: Company
): ForOne<Door, Job, Result> {
  const loaders = new WeakMap<Door, DataLoader<Job, Result>>()

  function schedule(dispatch: () => void): void {
    void Promise.resolve(company?.arrival()).then(() => setImmediate(dispatch))
  }

  return (door, job) => {
    const loader =
      loaders.get(door) ??
      new DataLoader((jobs: readonly Job[]) => forAll(door, [...jobs]), {
        cache: false,
        batchScheduleFn: schedule,
      })
    loaders.set(door, loader)
    return loader.load(job)
  }
}

/** Gives each caller the row of its id, if there is one. */
export function readTogether<Door extends object, Row extends { id: string }>(
  list: (door: Door, ids: string[]) => PromiseLike<Row[]>
): ForOne<Door, string, Row | undefined> {
  return together(async (door: Door, ids: string[]) => {
    const rows = await list(door, ids)
    return ids.map((id) => rows.find((row) => row.id === id))
  })
}

/** If the shared call fails, each job is done alone, so that one order's fault is not another's. */
export function writeTogether<Door extends object, Job, Result>(
  forAll: ForAll<Door, Job, Result>
): ForOne<Door, Job, Result> {
  const alone = async (door: Door, job: Job): Promise<Result> =>
    (await forAll(door, [job]))[0] as Result
  const shared = together(async (door: Door, jobs: Job[]) => {
    const results = jobs.length > 1 ? await forAll(door, jobs).catch(() => null) : null
    return jobs.map((job, index) =>
      results ? () => Promise.resolve(results[index] as Result) : () => alone(door, job)
    )
  })
  return async (door, job) => (await shared(door, job))()
}
