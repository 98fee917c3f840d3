export const ADMIN_LOGIN = { email: "admin@example.com", password: "demo-password" }

export const VAT_PERCENT = 23

/** Prices are in euros, before VAT. */
export const PRODUCTS = [
  { handle: "sardines", title: "Sardines in olive oil", subtitle: "Box of six tins", price: 20 },
  { handle: "tile", title: "Blue and white tile", subtitle: "14 × 14 cm, glazed", price: 10 },
  { handle: "pasteis", title: "Pastéis de nata", subtitle: "Two dozen, with cinnamon", price: 30 },
] as const

export type ProductHandle = (typeof PRODUCTS)[number]["handle"]

/** A product of this type pays no VAT, so its price is exactly the total of its cart. */
export const UNTAXED_TYPE = "Untaxed"

export const PROVIDER_IDS = {
  mbway: "pp_sibs-mbway_sibs",
  multibanco: "pp_sibs-multibanco_sibs",
  card: "pp_sibs-card_sibs",
  system: "pp_system_default",
} as const

export type Method = keyof typeof PROVIDER_IDS

export const CUSTOMER_LOGIN = { email: "customer@example.com", password: "demo-customer" }
export const SUBSCRIBER_LOGIN = { email: "subscriber@example.com", password: "demo-subscriber" }

export const UNITS_IN_STOCK = 1_000_000
