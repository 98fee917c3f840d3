import axe from "axe-core"
import fc from "fast-check"

import { paletteOf } from "../palette"

const anyColor = fc
  .integer({ min: 0, max: 0xffffff })
  .map((value) => `#${value.toString(16).padStart(6, "0")}`)

/** By axe-core's arithmetic, so that a mistake in ours cannot hide itself. */
function contrast(one: string, other: string): number {
  const { Color, getContrast } = Reflect.get(axe.commons, "color")
  return getContrast(new Color().parseString(one), new Color().parseString(other))
}

describe("the shop's colour", () => {
  it("gives readable text and a visible outline, whatever it and the background are", () => {
    fc.assert(
      fc.property(anyColor, anyColor, (color, background) => {
        const { fill, onFill, outline } = paletteOf(color, background)

        expect(fill).toBe(color)
        expect(contrast(onFill, fill)).toBeGreaterThanOrEqual(4.5)
        expect(contrast(outline, background)).toBeGreaterThanOrEqual(3)
      }),
      { numRuns: 2000 }
    )
  })

  it("is its own outline where it stands out already", () => {
    expect(paletteOf("#1d4ed8")).toEqual({ fill: "#1d4ed8", onFill: "#ffffff", outline: "#1d4ed8" })
  })
})
