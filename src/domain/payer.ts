export type Address = {
  street1: string
  street2: string | null
  city: string
  postcode: string | null
  country: string
}

/** Who is paying, as SIBS needs it for 3-D Secure. */
export type CardHolder = { name: string; email: string; billing: Address; shipping: Address }
