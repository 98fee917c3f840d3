import { randomBytes } from "node:crypto"

import type { SibsFindingCode } from "../../src/types/health"
import { describeStore } from "../support"
import { AdminApi } from "../support/admin-api"

describeStore("Health", { configure: false }, (store) => {
  const api = new AdminApi(store)
  const findingOf = async (code: SibsFindingCode) =>
    (await api.health()).findings.find((finding) => finding.code === code)
  const names = (code: SibsFindingCode) => store.waitFor(() => findingOf(code), { what: code })
  const forgets = (code: SibsFindingCode) => store.waitFor(async () => !(await findingOf(code)))

  it("says what is missing, then ticks each step of the set-up", async () => {
    expect((await names("settings_incomplete")).message).toContain("root_url")
    expect((await api.health()).setup).toMatchObject({
      credentials_accepted: false,
      webhook_received: false,
    })

    await store.admin.connectSimulator(store.simulator)
    await store.admin.post("/admin/sibs/settings/test")
    await api.notify()

    await store.waitFor(async () => (await api.health()).status === "ok")
    expect((await api.health()).setup).toEqual({
      credentials_accepted: true,
      webhook_received: true,
      provider_enabled: true,
      return_url_set: false,
      worker_seen: true,
      payment_received: false,
    })
  })

  it("names a wrong webhook key, until a webhook opens", async () => {
    await api.notify({}, randomBytes(32).toString("base64"))

    expect((await names("webhook_key_wrong")).message).toContain("Copy the key again")
    expect((await api.health()).refusals).toMatchObject([{ reason: "not_authentic", count: 1 }])

    await api.notify()
    await forgets("webhook_key_wrong")
  })

  it("names webhooks that go to another address, until one arrives", async () => {
    for (let count = 0; count < 3; count++) await api.pay("mbway", "drop")
    expect(await findingOf("webhooks_missing")).toBeUndefined()

    await store.sql("update sibs_transaction set paid_at = paid_at - interval '1 minute'")
    await store.waitFor(async () => {
      await store.sql(
        "update sibs_signal set last_at = now() - interval '1 hour' where id ~ '^(ack|refusal)'"
      )
      return (await findingOf("webhooks_missing"))?.message.includes("point each method's webhook")
    })

    await api.notify()
    await forgets("webhooks_missing")
  })

  it("names a rejected token, until one is accepted", async () => {
    await store.admin.post("/admin/sibs/settings", { bearer_token: "revoked" })
    await store.admin.post("/admin/sibs/settings/test")

    expect(await names("credentials_rejected")).toMatchObject({ severity: "error" })

    await store.admin.connectSimulator(store.simulator)
    await store.admin.post("/admin/sibs/settings/test")
    await forgets("credentials_rejected")
  })

  it("suggests the other ack code when acknowledged notifications keep returning", async () => {
    const resends = { ackStatusCode: "200", resendIntervalMs: 50, maxResends: 4 } as const
    await store.simulator.control.configure(resends)
    await api.pay("mbway")

    expect((await names("acks_not_accepted")).message).toContain('to "200"')
  })

  it("names a store in which no region offers SIBS", async () => {
    await store.sql("update region_payment_provider set deleted_at = now()")
    expect(await names("provider_disabled")).toMatchObject({ severity: "error" })
  })
})
