import { Admin } from "../../demo/clients/admin"
import { type StoreOptions, StoreProcess } from "../../demo/launcher"
import type { SibsHealthResponse } from "../../src/types/health"
import { describeWith } from "../support/fixture"
import { createTestDatabase, surround } from "../support/surroundings"
import { Desk } from "./desk/helpers"

const OLD_KEY = "the encryption key of last year"
const NEW_KEY = "the encryption key of this year"

describeWith(
  "A store that runs only in server mode",
  async (defer) => {
    const databaseUrl = await createTestDatabase(defer)
    const start = (pluginOptions: StoreOptions["pluginOptions"]) =>
      StoreProcess.start({ databaseUrl, workerMode: "server", pluginOptions })

    const first = await start({ encryptionKey: OLD_KEY })
    defer(() => first.stop())
    return { ...(await surround({ url: first.url, databaseUrl }, {}, defer)), first, start }
  },
  (store) => {
    it("is told that no worker is running", async () => {
      const health = await new Desk(store).health()

      expect(health).toMatchObject({ status: "error", findings: [{ code: "no_worker" }] })
      expect(health.findings[0]?.message).toContain("worker or shared mode")
    })

    it("moves to a new encryptionKey in one start, and needs the old one no more", async () => {
      await store.first.stop()
      await (
        await store.start({ encryptionKey: NEW_KEY, previousEncryptionKeys: [OLD_KEY] })
      ).stop()

      const rotated = await store.start({ encryptionKey: NEW_KEY })
      try {
        const admin = await Admin.logIn(rotated.url)
        const { health } = (await admin.get("/admin/sibs/health")).body as SibsHealthResponse

        expect(health.findings.map(({ code }) => code)).toEqual(["no_worker"])
        expect((await admin.post("/admin/sibs/settings/test")).body).toMatchObject({ ok: true })
      } finally {
        await rotated.stop()
      }
    }, 180_000)
  }
)
