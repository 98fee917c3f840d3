import { returnUrls } from "../return-urls"

const SHOP = "https://shop.example"
const ORDER = { order_id: "order_1", cart_id: "cart_1", country_code: "es" }
const CART = { ...ORDER, order_id: null }
const DRAFT = { order_id: "order_1", cart_id: null, country_code: null }

describe("the way back after paying", () => {
  it.each([
    ["/thanks", ORDER, "/thanks?order_id=order_1"],
    ["/thanks?from=sibs#top", ORDER, "/thanks?from=sibs&order_id=order_1#top"],
    ["/thanks", CART, "/thanks"],
    ["/{country_code}/order/{order_id}/confirmed", ORDER, "/es/order/order_1/confirmed"],
    ["/order/%7Border_id%7D?again={order_id}", ORDER, "/order/order_1?again=order_1"],
    ["/done?cart={cart_id}", ORDER, "/done?cart=cart_1"],
    ["/{country_code}/order/{order_id}?cart={cart_id}", DRAFT, "/order/order_1?cart="],
    ["/{country_code}/thanks", { ...ORDER, country_code: "../$&" }, "/..%2F%24%26/thanks"],
  ])("fills in %s", (path, known, filled) => {
    const { return_url } = returnUrls({ return_url: SHOP + path, cancel_url: null }, known)

    expect(return_url).toBe(SHOP + filled)
  })

  it("does not exist while the order that it names does not", () => {
    const settings = { return_url: `${SHOP}/order/{order_id}`, cancel_url: null }

    expect(returnUrls(settings, CART).return_url).toBeNull()
  })
})

describe("the way back without paying", () => {
  it("is the cancel_url, which gains nothing", () => {
    const settings = { return_url: null, cancel_url: `${SHOP}/{country_code}/cart` }

    expect(returnUrls(settings, ORDER)).toEqual({ return_url: null, cancel_url: `${SHOP}/es/cart` })
  })

  it.each([
    ["/thanks?from=sibs", "/"],
    ["/{country_code}/order/{order_id}/confirmed", "/es"],
  ])("is the front page where only the return_url %s is set", (path, home) => {
    expect(returnUrls({ return_url: SHOP + path, cancel_url: null }, CART).cancel_url).toBe(
      SHOP + home
    )
  })
})
