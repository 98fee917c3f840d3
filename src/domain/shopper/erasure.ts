/** One shopper, by all that can lead to their payments. */
export type Traces = {
  orderIds: string[]
  cartIds: string[]
  sessionIds: string[]
  /** As SPG writes them. */
  phones: string[]
  email: string | null
}

export const NO_TRACES: Traces = {
  orderIds: [],
  cartIds: [],
  sessionIds: [],
  phones: [],
  email: null,
}

export function nationalNumberOf(phone: string): string {
  return phone.slice(phone.indexOf("#") + 1)
}

/** Finds a phone however it was typed. Both PostgreSQL and JavaScript read the expression. */
export function patternOfPhone(phone: string): string {
  const [country = "", national = ""] = phone.split("#")
  const spaced = (digits: string): string => [...digits].join('[^0-9A-Za-z",]{0,3}')
  const prefix = `(?:\\+|00)?${country}[^0-9A-Za-z",]{0,3}0?`
  return `(?<![0-9A-Za-z])(?:${prefix})?${spaced(national)}(?![0-9A-Za-z])`
}

/** Finds a shopper's phones and address in a text, and what masking leaves of any phone. */
export function patternOfShopper({ phones, email }: Pick<Traces, "phones" | "email">): string {
  const address = email ? [email.replace(/[^\w@]/g, "\\$&")] : []
  return [...phones.map(patternOfPhone), ...address, "•+[0-9]{3}(?![0-9])"].join("|")
}
