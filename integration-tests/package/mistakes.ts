import { Admin } from "../../harness/clients/admin"
import { query } from "../../harness/launcher"
import type { Installation } from "./installation"
import { replaced } from "./readme"
import { productionServer, type Server } from "./servers"

const PLUGIN = /\{ resolve: "medusa-payment-sibs",.*/
const PROVIDER = /\{ resolve: "medusa-payment-sibs\/providers\/sibs".*/

export function describeMistakes(installation: Installation): void {
  describe("a mistake in the registration", () => {
    let server: Server
    afterEach(() => server.stop())

    async function prepare(config: string) {
      const database = await installation.newDatabase()
      server = await productionServer(installation.store, { config, env: database.env })
      return database
    }

    it.each([
      ["the provider has no plugin", PLUGIN, "", "to `plugins` in medusa-config.ts"],
      ["the provider has another id", 'id: "sibs"', 'id: "spg"', "Register it once, as"],
      [
        "an option is misspelt",
        "encryptionKey:",
        "encriptionKey:",
        "The options are: encryptionKey",
      ],
      ["production has no key", "SIBS_ENCRYPTION_KEY", "UNSET", "`openssl rand -base64 32`"],
    ])("stops the start and gives the cure when %s", async (_name, part, mistake, cure) => {
      await prepare(replaced(installation.config, part, mistake))

      await expect(server.start()).rejects.toThrow("did not start")
      expect(server.output).toContain(cure)
    })

    it("is a warning at start when the plugin has no provider", async () => {
      await prepare(replaced(installation.config, PROVIDER, ""))
      await server.start()

      expect(server.output).toContain("its payment provider is not registered")
    })

    it("is an error at start and in the admin when the migrations were not run", async () => {
      const { url } = await prepare(installation.config)
      const tables = await query(url, "select tablename from pg_tables where tablename ~ '^sibs_'")
      await query(url, `drop table ${tables.map(({ tablename }) => tablename).join()} cascade`)
      await server.start()

      const cure = "Run `npx medusa db:migrate`"
      const admin = await Admin.logIn(server.url)
      expect(server.output).toContain(cure)
      expect((await admin.get("/admin/sibs/settings")).body).toMatchObject({
        message: expect.stringContaining(cure),
      })
    })
  })
}
