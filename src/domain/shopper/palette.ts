/** As `#rrggbb`. */
type Color = string

export type Palette = {
  /** The shop's colour as it was given, for buttons. */
  fill: Color
  /** For text on `fill`. */
  onFill: Color
  /** The nearest shade of it that stands out from the background, for edges and focus rings. */
  outline: Color
}

const BLACK = "#000000"
const WHITE = "#ffffff"
/** WCAG 2 asks this of whatever marks out a control. */
const OUTLINE_CONTRAST = 3
const SHADES = 20

/** Makes any colour readable: black or white has a contrast of at least 4.58 with each. */
export function paletteOf(fill: Color, background: Color = WHITE): Palette {
  const ink = inkOn(background)
  const shades = Array.from({ length: SHADES }, (_, step) => mix(fill, ink, step / SHADES))
  const outline = shades.find((shade) => contrast(shade, background) >= OUTLINE_CONTRAST) ?? ink
  return { fill, onFill: inkOn(fill), outline }
}

function inkOn(color: Color): Color {
  return contrast(WHITE, color) >= contrast(BLACK, color) ? WHITE : BLACK
}

function contrast(one: Color, other: Color): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05)
  return Math.max(ratio, 1 / ratio)
}

function luminance(color: Color): number {
  const linear = (index: number): number => {
    const share = channel(color, index) / 255
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4
  }
  return 0.2126 * linear(0) + 0.7152 * linear(1) + 0.0722 * linear(2)
}

function mix(from: Color, to: Color, share: number): Color {
  const channels = [0, 1, 2].map((index) =>
    Math.round(channel(from, index) * (1 - share) + channel(to, index) * share)
  )
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`
}

function channel(color: Color, index: number): number {
  return parseInt(color.slice(1 + index * 2, 3 + index * 2), 16)
}
