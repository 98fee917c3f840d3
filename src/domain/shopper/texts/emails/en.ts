import type { SibsEmailKind } from "../../email-records"

/** Each is ready to be read: `order` is a number such as "12", and `amount` has its symbol. */
type Facts = { order: string; amount: string }

type Wording = (facts: Facts) => { subject: string; heading: string; lead: string }

export type Texts = {
  kinds: Record<SibsEmailKind, Wording>
  /** Follows the lead of `ended`. */
  afterEnd: { canceled: string; kept: string }
  greeting: (name: string) => string
  labels: { entity: string; reference: string; amount: string; deadline: string }
  howToPayReference: string
  seePayment: string
  payNow: string
  alreadyPaid: string
  paidAfterAll: string
  contact: string
  test: string
}

export const en: Texts = {
  kinds: {
    reference: ({ order }) => ({
      subject: `Multibanco reference for order #${order}`,
      heading: "Pay by Multibanco",
      lead: `Here is the reference for your order #${order}.`,
    }),
    link: ({ order, amount }) => ({
      subject: `Pay ${amount} for order #${order}`,
      heading: "Your order is waiting for payment",
      lead: `You can pay for order #${order} with the link below.`,
    }),
    reference_reminder: ({ order }) => ({
      subject: `The reference for order #${order} expires soon`,
      heading: "Your reference expires soon",
      lead: `We have not yet received the payment for order #${order}.`,
    }),
    link_reminder: ({ order }) => ({
      subject: `The link to pay for order #${order} expires soon`,
      heading: "Your payment link expires soon",
      lead: `We have not yet received the payment for order #${order}.`,
    }),
    ended: ({ order }) => ({
      subject: `The time to pay for order #${order} has ended`,
      heading: "The time to pay has ended",
      lead: `We did not receive the payment for order #${order} in time.`,
    }),
  },
  afterEnd: {
    canceled: "The order was cancelled. You are welcome to place a new one.",
    kept: "If you still want to pay, contact us.",
  },
  greeting: (name) => (name ? `Hello ${name},` : "Hello,"),
  labels: { entity: "Entity", reference: "Reference", amount: "Amount", deadline: "Pay by" },
  howToPayReference:
    "In your Portuguese bank's app or at a Multibanco machine, choose “Pagamento de serviços” (service payments).",
  seePayment: "See the payment",
  payNow: "Pay now",
  alreadyPaid: "If you have already paid, do not pay again.",
  paidAfterAll: "If you did pay, contact us.",
  contact: "Contact us:",
  test: "Test payment: no real money",
}
