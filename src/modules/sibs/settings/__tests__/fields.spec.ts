import { randomBytes } from "node:crypto"

import { settingsSchema } from "../fields"
import { fieldErrorsOf } from "../invalid-settings"
import { readOptions } from "../options"
import { Vault } from "../vault"

const key = randomBytes(32).toString("base64")
const read = (input: object, allowedHosts: string[] = []) =>
  settingsSchema({ allowedHosts, allowLoopback: false }).safeParse(input)

describe("a pasted setting", () => {
  const base = "https://api.sibspayments.com/api/v2"
  const front = "https://api.qly.sibspayments.com/sibs/spg/v2"
  const confirmation = "https://shop.pt/{country_code}/order/{order_id}/confirmed"

  it.each([
    ["root_url", " https://api.sibspayments.com ", base],
    ["root_url", "HTTPS://API.SIBSPAYMENTS.COM:443//", base],
    ["root_url", "api.sibspayments.com/api", base],
    ["root_url", `\u200b"${base}/"\r\n`, base],
    ["root_url", `${base}/payments/{transactionID}/status?x=1`, base],
    ["root_url", `${front}/`, front],
    ["bearer_token", "Authorization: bearer  abc.def\n", "abc.def"],
    ["bearer_token", "abc\r\n.def", "abc.def"],
    ["client_id", "\uFEFFX-IBM-Client-Id: abc", "abc"],
    ["webhook_key", ` ${key.slice(0, 20)}\n${key.slice(20, -1)}\n`, key],
    ["terminal_id", "00 50994", "50994"],
    ["terminal_id", 50994, "50994"],
    ["reference_lifetime_hours", "1,5", 1.5],
    ["return_url", " ", null],
    ["root_url", "https://api.sibspayments.com/API/V2", base],
    ["root_url", "https://api.sibspayments.com/Api/V2/Payments", base],
    ["root_url", `ROOT_URL="${base}"`, base],
    ["root_url", `${base}.`, base],
    ["root_url", "api.sibspayments.com.", base],
    ["root_url", "api.qly.sibspayments.com", front],
    ["root_url", "https://api.qly.sibspayments.com/SIBS/SPG/", front],
    ["root_url", "sandbox.sibspayments.com/", "https://sandbox.sibspayments.com/sibs/spg/v2"],
    ["root_url", "spg.qly.site1.sibs.pt", "https://spg.qly.site1.sibs.pt/api/v2"],
    ["multibanco_entity", "12 345.", "12345"],
    ["public_url", "https://shop.pt/medusa/webhooks/sibs/", "https://shop.pt/medusa"],
    ["return_url", "shop.pt/obrigado", "https://shop.pt/obrigado"],
    ["return_url", "//shop.pt/obrigado", "https://shop.pt/obrigado"],
    ["return_url", "localhost:8000/order", "http://localhost:8000/order"],
    ["return_url", confirmation, confirmation],
    ["return_url", encodeURI(confirmation), confirmation],
    ["cancel_url", "shop.pt/cart?id={cart_id}#pay", "https://shop.pt/cart?id={cart_id}#pay"],
    ["cancel_url", 'https://shop.pt/?q={"a":1}', "https://shop.pt/?q={%22a%22:1}"],
    ["brand_name", " <Loja> do\nZé <3> ", "<Loja> do Zé <3>"],
    ["brand_color", " 1A7F5C ", "#1a7f5c"],
    ["brand_color", "#0Af", "#00aaff"],
    ["email_from", " <ola@loja.pt> ", "ola@loja.pt"],
    ["email_from", "Loja do\r\nZé<ola@loja.pt >", "Loja do Zé <ola@loja.pt>"],
    ["mode", " Live\n", "live"],
    ["emails", "TRUE", true],
    ["ack_status_code", 200, "200"],
    ["ack_status_code", "200_number", "200_number"],
  ])("%s of %j is read as the clean value", (name, pasted, clean) => {
    expect(read({ [name]: pasted }).data).toEqual({ [name]: clean })
  })

  it.each([
    ["root_url", "https://api.sibspayments.com@example.com"],
    ["root_url", "https://notsibs.pt"],
    ["root_url", "https://stargate.qly.site1.sibs.pt"],
    ["root_url", "http://127.0.0.1:9100"],
    ["bearer_token", "Bearer "],
    ["bearer_token", "a".repeat(100_000)],
    ["webhook_key", randomBytes(32).toString("hex")],
    ["terminal_id", "12a"],
    ["email_from", "Loja do Zé"],
    ["email_from", "ola@loja.pt\r\nBcc: other@loja.pt"],
    ["retention_days", "1.000"],
    ["reference_lifetime_hours", 0],
  ])("is refused for %s, case %#", (name, pasted) => {
    expect(read({ [name]: pasted }).error?.issues).toMatchObject([{ path: [name] }])
  })

  it.each([
    ["return_url", "/order", "from https:// on"],
    ["return_url", "order/confirmed", "from https:// on"],
    ["return_url", "../order", "from https:// on"],
    ["cancel_url", "?step=payment", "from https:// on"],
    ["public_url", "https//shop.pt", "from https:// on"],
    ["return_url", "https://https://shop.pt", "not a web address"],
    ["return_url", "https://shop.pt/{orderId}", "{orderId}, which is not a placeholder"],
    ["return_url", "https://shop.pt/?o={{order_id}}", "{{order_id}}, which is not"],
    ["return_url", "https://shop.pt/${order_id}", "${order_id}, which is not"],
    ["return_url", "https://shop.pt/{order_id/done", "{order_id, which is not"],
    ["cancel_url", "https://shop.pt/%7Blang%7D/cart", "{lang}, which is not"],
    ["brand_logo_url", "http://shop.pt/logo.png", "https"],
    ["brand_logo_url", "https://shop.pt;script-src/logo.png", "not a web address"],
    ["brand_logo_url", "data:image/png;base64,AAAA", "not a web address"],
    ["brand_color", "red; background: url(x)", "hexadecimal"],
    ["brand_name", "a".repeat(81), "at most 80"],
    ["mbway_hourly_limit", 2.5, "whole number"],
  ])("%s of %j is refused with the cause", (name, pasted, cause) => {
    expect(read({ [name]: pasted }).error?.issues).toMatchObject([
      { path: [name], message: expect.stringContaining(cause) },
    ])
  })

  it("may name an allowed host, though over plain http only on loopback", () => {
    const allowed = ["proxy.example.com", "127.0.0.1"]
    expect(read({ root_url: "https://proxy.example.com" }, allowed).success).toBe(true)
    expect(read({ root_url: "http://127.0.0.1:9100" }, allowed).success).toBe(true)
    expect(read({ root_url: "http://proxy.example.com" }, allowed).success).toBe(false)
  })
})

describe("the methods' limits", () => {
  it("are read as they are typed, without the empty ones", () => {
    const typed = {
      multibanco: { min: "5,50", max: "", countries: " PT, es;pt " },
      card: { min: null, max: 750, countries: [] },
      mbway: { min: "0" },
    }
    expect(read({ method_limits: typed }).data?.method_limits).toEqual({
      multibanco: { min: 5.5, countries: ["pt", "es"] },
      card: { max: 750 },
      mbway: {},
    })
  })

  it.each([
    [{ mbway: { min: 10, max: 5 } }, "min_above_max", "(mbway) has a minimum above"],
    [{ mbway: { max: 0 } }, "out_of_range", "(mbway, max) must be a number"],
    [{ card: { countries: ["uk"] } }, "invalid_country", "(card, countries) must be"],
    [{ card: { minimum: 5 } }, "unknown", "(card, minimum) is not a known name"],
    [{ paypal: {} }, "unknown", "(paypal) is not a known name"],
    [[], "invalid", "must be an object"],
  ])("%j are refused as %s", (method_limits, code, cause) => {
    const { error } = read({ method_limits })
    expect(error && fieldErrorsOf(error)).toEqual([
      { field: "method_limits", code, message: expect.stringContaining(cause) },
    ])
  })
})

describe("the plugin's options", () => {
  it("lock the settings that they give, but not those from an empty variable", () => {
    const { locked } = readOptions({ terminalId: 7, bearerToken: "", rootUrl: undefined })
    expect(locked).toEqual({ terminal_id: "7" })
  })

  it("name the store's own workflow, and can turn paying first off", () => {
    expect(readOptions({ completeCartWorkflow: "subscribe", payFirst: "false" })).toMatchObject({
      completeCartWorkflow: "subscribe",
      locked: { pay_first: false },
    })
  })

  it.each([
    [{ encryptionKey: key, completeCartWorkflow: () => 1 }, "must be a workflow's id"],
    [{ encryptionKey: key, methodLimits: { card: { min: -1 } } }, "methodLimits (card, min) must"],
    [{}, "encryptionKey is required in production"],
    [{ encryptionKey: "short" }, "encryptionKey must have at least 16"],
    [{ encryptionKey: key, rootURL: "a" }, '"rootURL" is not an option'],
    [{ encryptionKey: key, webhookKey: "c2VjcmV0" }, "webhookKey must be 32 bytes"],
  ])("are refused with the cause, case %#", (options, cause) => {
    expect(() => readOptions(options, "production")).toThrow(cause)
  })
})

describe("the vault", () => {
  it("opens a secret only with a key that it was given, and only untouched", () => {
    const sealed = new Vault(["old"]).seal("secret")

    expect(new Vault(["new", "old"]).open(sealed)).toBe("secret")
    expect(new Vault(["new"]).open(sealed)).toBeNull()
    expect(new Vault(["old"]).open(sealed.slice(0, -8))).toBeNull()
  })
})
