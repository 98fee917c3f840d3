export type Address = {
  street1: string
  street2: string | null
  city: string
  postcode: string | null
  country: string
}

/** Who is paying, as SIBS needs it for 3-D Secure. */
export type CardHolder = { name: string; email: string; billing: Address; shipping: Address }

/** Who a cart or an order is for. */
export type Payer = {
  customer_id: string | null
  /** Its e-mail and addresses in full, to tell whether they have changed. */
  details: unknown[]
  region_id: string | null
  sales_channel_id: string | null
  country_code: string | null
  /** The first mobile number in its addresses, as SPG wants it. */
  phone: string | null
  /** Null where it lacks what a card payment needs. */
  holder: CardHolder | null
  /** Placing the order would issue a gift card, paid or not. */
  gets_gift_card: boolean
}

/** Who an order or a cart is for, as Medusa has it now. */
export type SibsBuyer = { name: string | null; email: string | null; customer_id: string | null }
