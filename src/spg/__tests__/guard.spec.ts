import { setTimeout as sleep } from "node:timers/promises"

import { Guard } from "../guard"

describe("a call that waits in the queue", () => {
  it("has that much less time", async () => {
    const guard = new Guard(1, 60_000)
    void guard.run(() => sleep(50))

    expect(await guard.run(async (timeLeftMs) => timeLeftMs)).toBeLessThan(59_960)
  })

  it("is certainly unsent once too little time is left", async () => {
    const guard = new Guard(1, 400)
    const send = jest.fn()
    void guard.run(() => sleep(250))

    await expect(guard.run(send)).rejects.toMatchObject({ fault: "paused", outcome: "refused" })
    expect(send).not.toHaveBeenCalled()
  })
})
