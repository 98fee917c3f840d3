import { randomBytes } from "node:crypto"

import { Admin } from "../../harness/clients/admin"
import { Shopper } from "../../harness/clients/shopper"
import type { SibsSettingsResponse } from "../../src/domain/accounts/settings"
import { startSimulator } from "../../src/simulator"
import { describeSamples, describeStore } from "../support"
import { paymentsOf } from "../support/payments"
import { deliver, notice, seal } from "../support/webhooks"

const encryptionKey = "the key that the secrets were saved with"

describeStore(
  "settings",
  { configure: false, pluginOptions: { encryptionKey, retentionDays: 90 } },
  (store) => {
    const pay = paymentsOf(store)
    const save = (body: object) => store.admin.post("/admin/sibs/settings", body)
    const read = async (admin = store.admin) =>
      ((await admin.get("/admin/sibs/settings")).body as SibsSettingsResponse).settings
    const test = async (admin = store.admin) => (await admin.post("/admin/sibs/settings/test")).body
    const notify = (url: string) =>
      deliver(url, seal(store.simulator.credentials.webhookKey, JSON.stringify(notice())))
    const stored = () =>
      store.sql(`select to_json(a)::text from sibs_account a union all
               select to_json(k)::text from sibs_webhook_key k union all
               select to_json(s)::text from sibs_setting s order by 1`)

    async function checkoutRefusal(shop = store.shop) {
      const cart = await shop.createCart()
      return (await shop.createSession(cart.id, "multibanco")).body
    }

    it("starts empty, and says what is missing at checkout, in health and to SIBS", async () => {
      const lacking = expect.stringContaining("root_url")

      expect(await checkoutRefusal()).toMatchObject({ message: lacking })
      expect(await test()).toMatchObject({ ok: false, result: "incomplete", message: lacking })
      expect(JSON.stringify((await store.admin.get("/admin/sibs/health")).body)).toContain(
        "settings_incomplete"
      )
      expect((await notify(store.url)).status).toBe(503)
      expect((await read()).webhook_url).toBe(`${store.url}/webhooks/sibs`)
    })

    it("takes the settings one by one, as they are pasted, and gives no secret back", async () => {
      const { url, credentials } = store.simulator
      const pasted = {
        bearer_token: ` Bearer ${credentials.bearerToken}\n`,
        webhook_key: `${credentials.webhookKey}\r\n`,
        root_url: `  ${url}/ `,
        terminal_id: ` ${credentials.terminalId} `,
        client_id: `"${credentials.clientId}"`,
        multibanco_entity: Number(credentials.multibancoEntity),
      }
      for (const [name, value] of Object.entries(pasted)) {
        expect(await save({ [name]: value })).toMatchObject({ status: 200 })
      }

      expect(await read()).toMatchObject({
        root_url: `${url}/api/v2`,
        missing: [],
        bearer_token_set: true,
      })
      expect(await test()).toMatchObject({ ok: true })
      expect((await notify(store.url)).status).toBe(200)
      const visible = JSON.stringify([await read(), await stored()])
      expect(visible).not.toContain(credentials.bearerToken)
      expect(visible).not.toContain(credentials.webhookKey)
    })

    it("keeps a stated prefix, and pays through it", async () => {
      await save({ root_url: `${store.simulator.url}/sibs/spg/v2/` })
      const { id } = await pay.buyAndPay()

      const calls = await store.simulator.control.listCalls({ transactionId: id })
      expect(calls.map(({ path }) => path.slice(0, 12))).toEqual(calls.map(() => "/sibs/spg/v2"))
    })

    it.each([
      [{ webhook_key: randomBytes(16).toString("base64") }, "webhook_key", "32 bytes"],
      [{ root_url: "http://api.sibspayments.com", bearer_token: "t" }, "root_url", "https"],
      [
        { root_url: "https://api.sibspayments.com.example.com", bearer_token: "t" },
        "root_url",
        "not a SIBS host",
      ],
      [{ root_url: "https://api.sibspayments.com" }, "bearer_token", "token of its own"],
      [{ terminal_id: 4242 }, "bearer_token", "token of its own"],
      [{ return_url: "javascript:alert(1)" }, "return_url", "not a web address"],
      [{ retention_days: 30 }, "retention_days", "plugin option"],
      [{ root: "https://api.sibspayments.com" }, "root", "not a known name"],
    ])("refuses %j with its cause, and keeps the old settings", async (change, field, cause) => {
      const before = await stored()

      expect(await save({ retry_window_minutes: 5, ...change })).toMatchObject({
        status: 400,
        body: {
          type: "invalid_data",
          errors: [{ field, message: expect.stringContaining(cause) }],
        },
      })
      expect(await stored()).toEqual(before)
    })

    describeSamples("keys from SIBS' public examples", ({ vectors }) => {
      it.each(vectors)("refuses that of $name with the production ROOT_URL", async ({ key }) => {
        const change = {
          root_url: "https://api.sibspayments.com",
          bearer_token: "t",
          webhook_key: key,
        }
        expect((await save(change)).body).toMatchObject({ errors: [{ code: "published_key" }] })
      })
    })

    it("shows an option as locked", async () => {
      expect(await read()).toMatchObject({
        retention_days: 90,
        locked: ["public_url", "retention_days"],
      })
    })

    it("reports a rejected token in the connection test", async () => {
      await save({ bearer_token: "wrong" })
      expect(await test()).toMatchObject({ ok: false, result: "credentials_rejected" })
      await save({ bearer_token: store.simulator.credentials.bearerToken })
    })

    it("asks about open payments where they began, and keeps each token to its own host", async () => {
      const old = store.simulator
      const open = await pay.buy("multibanco")
      const next = await startSimulator({
        bearerToken: "the-next-token",
        webhookUrl: `${store.url}/webhooks/sibs`,
      })
      try {
        await store.admin.connectSimulator(next)
        const fresh = await pay.buy("multibanco")
        await old.control.payReference(open.id)
        await next.control.payReference(fresh.id)
        await pay.untilPaid(open)
        await pay.untilPaid(fresh)

        expect(JSON.stringify(await next.control.listCalls())).not.toContain(
          old.credentials.bearerToken
        )
        expect(JSON.stringify(await old.control.listCalls())).not.toContain("the-next-token")
        expect(await next.control.listCalls({ transactionId: open.id })).toEqual([])
      } finally {
        await store.admin.connectSimulator(old)
        await next.close()
      }
    })

    it("starts under the wrong encryptionKey, says so, and overwrites nothing", async () => {
      const before = await stored()
      const pluginOptions = { encryptionKey: "not the key that they were saved with" }
      const other = await store.startProcess({ workerMode: "server", pluginOptions })
      const admin = await Admin.logIn(other.url)

      expect(await checkoutRefusal(await Shopper.enter(admin))).toMatchObject({
        message: expect.stringContaining("encryptionKey"),
      })
      expect(JSON.stringify((await admin.get("/admin/sibs/health")).body)).toContain(
        "secrets_unreadable"
      )
      expect((await notify(other.url)).status).toBe(503)
      expect(await stored()).toEqual(before)
      await other.stop()
    }, 180_000)

    it("moves the secrets to a new encryptionKey, after which the old one is not needed", async () => {
      const newKey = "the key that takes over from it"
      const pluginOptions = { encryptionKey: newKey, previousEncryptionKeys: [encryptionKey] }
      await (await store.startProcess({ workerMode: "server", pluginOptions })).stop()

      const rotated = await store.startProcess({
        workerMode: "server",
        pluginOptions: { encryptionKey: newKey },
      })

      expect(await test(await Admin.logIn(rotated.url))).toMatchObject({ ok: true })
      expect((await notify(rotated.url)).status).toBe(200)
      expect(await read()).toMatchObject({ secrets_unreadable: true })
    }, 180_000)
  }
)
