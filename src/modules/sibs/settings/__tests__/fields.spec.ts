import { randomBytes } from "node:crypto"

import { settingsSchema } from "../fields"
import { readOptions } from "../options"
import { Vault } from "../vault"

const key = randomBytes(32).toString("base64")
const read = (input: object, allowedHosts: string[] = []) =>
  settingsSchema({ allowedHosts, allowLoopback: false }).safeParse(input)

describe("a pasted setting", () => {
  const base = "https://api.sibspayments.com/api/v2"

  it.each([
    ["root_url", " https://api.sibspayments.com ", base],
    ["root_url", "HTTPS://API.SIBSPAYMENTS.COM:443//", base],
    ["root_url", "api.sibspayments.com/api", base],
    ["root_url", `\u200b"${base}/"\r\n`, base],
    ["root_url", `${base}/payments/{transactionID}/status?x=1`, base],
    [
      "root_url",
      "https://api.qly.sibspayments.com/sibs/spg/v2/",
      "https://api.qly.sibspayments.com/sibs/spg/v2",
    ],
    ["bearer_token", "Authorization: bearer  abc.def\n", "abc.def"],
    ["bearer_token", "abc\r\n.def", "abc.def"],
    ["client_id", "\uFEFFX-IBM-Client-Id: abc", "abc"],
    ["webhook_key", ` ${key.slice(0, 20)}\n${key.slice(20, -1)}\n`, key],
    ["terminal_id", "00 50994", "50994"],
    ["terminal_id", 50994, "50994"],
    ["reference_lifetime_hours", "1,5", 1.5],
    ["return_url", " ", null],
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
    ["retention_days", "1.000"],
    ["reference_lifetime_hours", 0],
  ])("is refused for %s, case %#", (name, pasted) => {
    expect(read({ [name]: pasted }).error?.issues).toMatchObject([{ path: [name] }])
  })

  it("may name an allowed host, though over plain http only on loopback", () => {
    const allowed = ["proxy.example.com", "127.0.0.1"]
    expect(read({ root_url: "https://proxy.example.com" }, allowed).success).toBe(true)
    expect(read({ root_url: "http://127.0.0.1:9100" }, allowed).success).toBe(true)
    expect(read({ root_url: "http://proxy.example.com" }, allowed).success).toBe(false)
  })
})

describe("the plugin's options", () => {
  it("lock the settings that they give, but not those from an empty variable", () => {
    const { locked } = readOptions({ terminalId: 7, bearerToken: "", rootUrl: undefined })
    expect(locked).toEqual({ terminal_id: "7" })
  })

  it.each([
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
