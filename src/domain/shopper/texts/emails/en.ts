import type { SibsEmailKind } from "../../email-records"

/**
 * Each is ready to be read: `order` is a number such as "12", or empty where there is no order, and
 * sums have their symbol. `rest` is what the shop still has of a payment that it returned in part.
 */
type Facts = { order: string; isCanceled: boolean; amount: string; rest: string | null }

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
    received: ({ order, isCanceled, amount }) => ({
      subject: `We have your payment of ${amount}`,
      heading: "We have your payment",
      lead: `Your payment of ${amount} has arrived, but ${
        order
          ? `order #${order} ${isCanceled ? "is cancelled" : "could not take it"}`
          : "there is no order for it"
      }. Do not pay again. We will look into it, and write to you once it is on an order or returned.`,
    }),
    paid_twice: ({ order, amount }) => ({
      subject: `You paid twice for order #${order}`,
      heading: "You have paid twice",
      lead: `Order #${order} was already paid when another payment of ${amount} arrived. We will return it, or agree with you what to do with it.`,
    }),
    placed: ({ order, amount }) => ({
      subject: `Your payment is on order #${order}`,
      heading: "Your payment is on an order",
      lead: `Your payment of ${amount} now counts towards order #${order}. Thank you for waiting.`,
    }),
    returned: ({ amount, rest }) => ({
      subject: `We have returned ${amount} to you`,
      heading: rest ? "Part of your payment was returned" : "Your payment was returned",
      lead: `We have returned ${rest ? `${amount} so far, and still have the other ${rest}` : amount}. Your bank may take a few days to show it.`,
    }),
    dealt_with: ({ amount }) => ({
      subject: `We have dealt with your payment of ${amount}`,
      heading: "We have dealt with your payment",
      lead: `We have dealt with your payment of ${amount}, so do not pay it again. If you do not know what became of it, contact us.`,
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
