import { readOptions } from "../options"

// Reading options sends nothing, so the hosts named here are never contacted.
const env = {
  SIBS_ROOT_URL: "https://spg.qly.site1.sibs.pt",
  SIBS_TERMINAL_ID: "54321",
  SIBS_CLIENT_ID: "client",
  SIBS_BEARER_TOKEN: "token",
  SIBS_MULTIBANCO_ENTITY: "24000",
}

describe("sibs-check's options", () => {
  it("takes values as they are pasted, and a flag over the environment", () => {
    const args = ["--bearer-token", " Bearer other\n", "--terminal-id", "0042"]

    expect(readOptions(args, env)).toEqual({
      rootUrl: "https://spg.qly.site1.sibs.pt/api/v2",
      terminalId: "42",
      clientId: "client",
      bearerToken: "other",
      entity: "24000",
      waitMs: 15_000,
    })
  })

  it.each([
    "https://api.sibspayments.com",
    " https://API.SIBSPAYMENTS.COM/api/v2/ ",
    "https://api.sibspayments.com./sibs/spg/v2",
    "https://user@api.sibspayments.com:8443",
    "http://api.sibspayments.com",
  ])("refuses production written as %j, even when told to allow it", (url) => {
    const args = ["--root-url", url, "--allow-host", "api.sibspayments.com"]

    expect(() => readOptions(args, env)).toThrow("production host")
  })

  it.each(["https://api.qly.sibspayments.com/sibs/spg/v2", "https://sandbox.sibspayments.com/v2"])(
    "accepts the test host %s",
    (rootUrl) => expect(readOptions(["--root-url", rootUrl], env)).toMatchObject({ rootUrl })
  )

  it.each(["spg.site1.sibs.pt", "qly.example"])("takes %s only when told to allow it", (host) => {
    const args = ["--root-url", `https://${host}`]

    expect(() => readOptions(args, env)).toThrow(`--allow-host ${host}`)
    expect(readOptions([...args, "--allow-host", host], env)).toHaveProperty("rootUrl")
  })

  it.each([
    [["--root-url", "http://spg.qly.site1.sibs.pt"], "must start with https://"],
    [["--root-url", "sibs"], "--root-url (SIBS_ROOT_URL) must be an address"],
    [["--terminal-id", "12a"], "must be up to 10 digits"],
    [["--multibanco-entity", "123"], "must be 5 digits"],
    [["--client-id", " "], "Give --client-id or set SIBS_CLIENT_ID."],
    [["--mandate-phone", "9123"], "--mandate-phone: The phone number is too short"],
    [["--wait", "soon"], "--wait must be"],
  ])("says what is wrong with %j", (args, message) => {
    expect(() => readOptions(args, env)).toThrow(message)
  })

  it.each([[["--bearer-token", "Bearer", "s3cret"]], [["--bearer-token", "s3cret and more"]]])(
    "refuses %j without printing the token",
    (args) => expect(() => readOptions(args, env)).toThrow(/^(?!.*s3cret)/)
  )
})
