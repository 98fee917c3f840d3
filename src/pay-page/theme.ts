import { paletteOf } from "../domain/shopper/palette"

/** The surfaces on which a control has the least contrast, in each colour scheme. */
export const LIGHT_PAGE = "#f4f4f5"
export const DARK_INSET = "#252529"

/** The rules that put the shop's colour on the page. */
export function themeOf(color: string | null): string {
  // It goes into a style sheet, where Handlebars' escaping means nothing.
  if (!color || !/^#[\da-f]{6}$/i.test(color)) return ""
  const light = paletteOf(color, LIGHT_PAGE)
  const dark = paletteOf(color, DARK_INSET)
  return `
:root { --fill: ${light.fill}; --on-fill: ${light.onFill}; --fill-edge: var(--accent); --accent: ${light.outline} }
@media screen and (prefers-color-scheme: dark) { :root { --accent: ${dark.outline} } }`
}
