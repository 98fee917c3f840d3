import { peerDependencies } from "../../../../../package.json"
import { TESTED_MEDUSA, untestedVersionWarning } from "../check-medusa-version"

describe("the check of Medusa's version", () => {
  it("goes by the package's peer range", () => {
    const { from, below } = TESTED_MEDUSA

    expect(peerDependencies["@medusajs/medusa"]).toBe(`>=${from} <${below}`)
  })

  it.each(["2.21.2", "2.21.10", "2.23.1", "2.23.2-preview-1"])("is silent on %s", (version) => {
    expect(untestedVersionWarning(version)).toBeNull()
  })

  it.each([
    ["2.3.0", "Upgrade the store's"],
    ["2.18.0", "Upgrade the store's"],
    ["2.21.1", "Upgrade the store's"],
    ["2.24.0", "Upgrade the plugin"],
    ["2.100.0", "Upgrade the plugin"],
    ["3.0.0", "Upgrade the plugin"],
  ])("names %s, and what to do", (version, cure) => {
    expect(untestedVersionWarning(version)).toMatch(new RegExp(`Medusa ${version}.*${cure}`))
  })
})
