import { describeStore } from "../support"

describeStore("the demo store", { configure: false, cuttable: true }, (store) => {
  it("sells a product with VAT and reserves its stock", async () => {
    const { orderId, cart } = await store.shop.buy("system")

    expect(cart.total).toBe(24.6)
    expect(await store.admin.order(orderId)).toMatchObject({ payment_status: "authorized" })
    expect(await store.sql("select id from reservation_item")).toHaveLength(1)
    await store.waitFor(() => store.events.named("order.placed", { id: orderId }).length === 1)
  })

  it.each([0.01, 30, 98.9009, 9.9946])("makes an order of exactly %d", async (total) => {
    const { orderId } = await store.shop.buy("system", { total })

    expect(await store.admin.order(orderId)).toMatchObject({ total })
  })

  it("makes a cart in dollars, for a given name and street", async () => {
    const address = { address_1: "1 Example Street" }
    const cart = await store.shop.createCart({ currency: "usd", total: 12, name: "A B C", address })

    expect(cart).toMatchObject({
      total: 12,
      currency_code: "usd",
      billing_address: { ...address, first_name: "A", last_name: "B C" },
    })
  })

  it("serves again after its database connection was cut", async () => {
    store.database.cut()
    expect(await store.sql("select 1 as answer")).toEqual([{ answer: 1 }])
    store.database.restore()

    await store.waitFor(async () => (await store.admin.get("/admin/regions")).status === 200)
  })
})
