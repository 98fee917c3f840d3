import { despiteNetworkFaults } from "../flaky-network"

const RESET = new Error("npm error code ECONNRESET\nnpm error network Invalid response body")

describe("installing over a flaky network", () => {
  beforeEach(() => jest.spyOn(console, "error").mockImplementation())
  afterEach(() => jest.restoreAllMocks())

  it("tries again after a connection broke", async () => {
    const install = jest.fn().mockRejectedValueOnce(RESET).mockResolvedValue("installed")
    await expect(despiteNetworkFaults(install)).resolves.toBe("installed")
  })

  it("gives up after five tries, with npm's own words", async () => {
    const install = jest.fn().mockRejectedValue(RESET)
    await expect(despiteNetworkFaults(install)).rejects.toBe(RESET)
    expect(install).toHaveBeenCalledTimes(5)
  })

  it.each(["E403", "E404", "EUSAGE"])("takes %s for an answer", async (code) => {
    const install = jest.fn().mockRejectedValue(new Error(`npm error code ${code}`))
    await expect(despiteNetworkFaults(install)).rejects.toThrow(code)
    expect(install).toHaveBeenCalledTimes(1)
  })
})
