import { StoreProcess } from "../../harness/launcher"
import { AdminApi } from "../support/admin-api"
import { describeWith } from "../support/fixture"
import { createTestDatabase, surround } from "../support/surroundings"

describeWith(
  "A store that runs only in server mode",
  async (defer) => {
    const databaseUrl = await createTestDatabase(defer)
    const server = await StoreProcess.start({ databaseUrl, workerMode: "server" })
    defer(() => server.stop())
    return surround({ url: server.url, databaseUrl }, {}, defer)
  },
  (store) => {
    it("is told that no worker is running", async () => {
      const health = await new AdminApi(store).health()

      expect(health).toMatchObject({ status: "error", findings: [{ code: "no_worker" }] })
      expect(health.findings[0]?.message).toContain("worker or shared mode")
    })
  }
)
