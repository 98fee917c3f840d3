/** Registers something to do after the last test. The latest goes first. */
export type Defer = (cleanUp: () => unknown) => void

const START_TIMEOUT_MS = 180_000

/** A `describe` whose body gets an object that is filled in before the first test. */
export function describeWith<Fixture extends object>(
  name: string,
  start: (defer: Defer) => Promise<Fixture>,
  body: (fixture: Fixture) => void,
  startTimeoutMs = START_TIMEOUT_MS
): void {
  describe(name, () => {
    const cleanUps: Array<() => unknown> = []
    let started: Fixture | undefined

    beforeAll(async () => {
      started = await start((cleanUp) => cleanUps.unshift(cleanUp))
    }, startTimeoutMs)

    body(
      new Proxy({} as Fixture, {
        get(_target, key) {
          if (started) return Reflect.get(started, key)
          throw new Error(`"${String(key)}" exists only in tests and hooks, once the store is up.`)
        },
      })
    )

    // Declared last, so that the body's own afterAll hooks still have the store.
    afterAll(async () => {
      const errors: unknown[] = []
      for (const cleanUp of cleanUps) {
        try {
          await cleanUp()
        } catch (error) {
          errors.push(error)
        }
      }
      if (errors.length > 0) throw errors[0]
    }, START_TIMEOUT_MS)
  })
}
