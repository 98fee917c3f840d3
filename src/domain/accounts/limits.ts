import { formatCents, toCents } from "../shared/money"
import { notAllowed } from "../shared/refusals"
import type { Method } from "../shared/vocabulary"
import type { SibsMethodLimits } from "./settings"

type Purchase = { method: Method; cents: number; country_code: string | null }

/** The shop's own objection to a shopper's choice. A purchase with no address has no wrong country. */
export function refusalByLimits(
  limits: SibsMethodLimits,
  { method, cents, country_code }: Purchase
): Error | null {
  const { min, max, countries } = limits[method] ?? {}
  const refuse = (cause: string, rule: string): Error =>
    notAllowed(`This payment method is ${rule}. Choose another.`, "method_unavailable", { cause })

  if (country_code && countries && !countries.includes(country_code)) {
    return refuse("country", "not offered in this country")
  }
  if (min && cents < toCents(min)) {
    return refuse("below_min", `for payments of ${formatCents(toCents(min))} or more`)
  }
  if (max && cents > toCents(max)) {
    return refuse("above_max", `for payments of up to ${formatCents(toCents(max))}`)
  }
  return null
}
