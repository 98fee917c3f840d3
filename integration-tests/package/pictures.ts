import { takePictures } from "../browser/admin/pictures"
import { type Defer, describeWith } from "../support/fixture"
import { surround } from "../support/surroundings"
import type { Installation } from "./installation"
import { productionServer } from "./servers"

const TIMEOUT_MS = 30 * 60_000

export function describePictures(installation: Installation, folder: string): void {
  async function start(defer: Defer) {
    const database = await installation.newDatabase()
    const server = await productionServer(installation.store, database)
    defer(() => server.stop())
    await server.start()
    return surround({ url: server.url, databaseUrl: database.url }, { configure: false }, defer)
  }

  describeWith("its pictures", start, (store) => {
    it(
      "show every scene, with no English in the Portuguese ones",
      async () => {
        expect(await takePictures(store, { folder })).toEqual([])
      },
      TIMEOUT_MS
    )
  })
}
