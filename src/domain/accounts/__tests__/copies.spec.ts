import { isSameDatabase } from "../copies"
import { modeOfCredentials } from "../modes"

describe("a database", () => {
  const home = { cluster_id: "1", database_oid: "16384", table_oid: "20000", major_version: 16 }

  it.each([
    ["after pg_upgrade", { cluster_id: "2", major_version: 17 }, true],
    [
      "restored into a newer version",
      { cluster_id: "2", major_version: 17, table_oid: "1" },
      false,
    ],
    ["restored into an older version", { cluster_id: "2", major_version: 15 }, false],
  ])("%s is the same one: %j, %s", (_name, changes, isSame) => {
    expect(isSameDatabase(home, { ...home, ...changes })).toBe(isSame)
  })
})

describe("an account's mode", () => {
  it.each([
    ["https://api.sibspayments.com/api/v2", "test", "live"],
    ["https://spg.site1.sibs.pt/api/v2", null, "live"],
    ["https://spg.qly.site1.sibs.pt/api/v2", "live", "test"],
    ["https://api.qly.sibspayments.com/sibs/spg/v2", null, "test"],
    ["https://sandbox.sibspayments.com/sibs/spg/v2", null, "test"],
    ["https://sandbox.example.com/api/v2", null, "live"],
    ["https://proxy.example.com/api/v2", "test", "test"],
    ["http://127.0.0.1:9100/api/v2", null, "test"],
    ["http://localhost:9100/api/v2", "live", "live"],
  ] as const)("at %s, chosen as %s, is %s", (rootUrl, chosen, mode) => {
    expect(modeOfCredentials(rootUrl, chosen)).toBe(mode)
  })
})
