import type { FailureReason } from "../../../shared/vocabulary"

export const en = {
  name: "English",
  cardFormLanguage: "en",
  order: (number: string): string => `Order #${number}`,
  basket: "Your basket",
  total: "Total",
  balance: {
    paid: "Paid so far",
    owed: "Still to pay",
    returned: "Returned to you",
    unplaced: "With the shop",
  },
  test: "Test payment: no real money",

  screens: {
    preparing: {
      heading: "Preparing your payment",
      lead: "This page will continue by itself once the order is placed.",
    },
    blocked: {
      heading: "This basket cannot be paid yet",
      lead: "Go back to the shop to check it.",
    },
    start: { heading: "Choose how to pay", lead: "The shop is waiting for your payment." },
    rest: { heading: "Part of your order is paid", lead: "Thank you. You can pay the rest here." },
    phone: {
      heading: "Pay with MB WAY",
      lead: "We will send a request for you to approve in the MB WAY app.",
    },
    saved: {
      heading: "Pay with your saved MB WAY",
      lead: "There is nothing to approve in the app.",
    },
    sending: {
      heading: "Sending the request",
      lead: "MB WAY has not confirmed that it was sent. If it appears in the app, you can approve it.",
    },
    push: {
      heading: "Approve the payment in MB WAY",
      lead: "Open the app and approve the request within 4 minutes. This page updates by itself.",
    },
    push_overdue: {
      heading: "The time to approve has run out",
      lead: "If you approved it, wait a moment while we confirm. If not, send the request again.",
    },
    ordering: {
      heading: "Pay by Multibanco",
      lead: "We will place your order, and give you a reference to pay.",
    },
    issuing: {
      heading: "Getting your Multibanco reference",
      lead: "It will appear here in a moment.",
    },
    reference: {
      heading: "Pay by Multibanco",
      lead: "In your bank's app or at a Multibanco ATM, choose “Pagamento de serviços” (service payments).",
    },
    opening_card: {
      heading: "Pay by card",
      lead: "You will enter your card in SIBS' secure form.",
    },
    card: {
      heading: "Pay by card",
      lead: "Your card details go straight to SIBS, not to the shop.",
    },
    confirming: {
      heading: "Confirming your payment",
      lead: "We are waiting for the bank's answer. If you have paid, do not pay again.",
    },
    uncertain: {
      heading: "We have no answer yet",
      lead: "If you approved the payment, do not pay again: this page will update once it is confirmed. If not, you can try again.",
    },
    failed: { heading: "The payment did not go through", lead: "You can try again." },
    confirm_cancel: {
      heading: "Cancel this order?",
      lead: "This ends the order, with any Multibanco reference, and does not bring your basket back. If you have already paid, do not cancel: wait for the confirmation.",
    },
    canceled: {
      heading: "Payment cancelled",
      lead: "We have received no payment. If you did pay, do not pay again: contact the shop.",
    },
    still_open: {
      heading: "Your payment may still go through",
      lead: "It cannot be called back from here. If it goes through, your order will be placed. This page updates by itself.",
    },
    settling: {
      heading: "Finishing your payment",
      lead: "It has arrived, and we are confirming your order. Do not pay again.",
    },
    authorized: {
      heading: "Payment authorised",
      lead: "Thank you. The amount is on hold, and the shop will charge it when it processes your order.",
    },
    deposit: {
      heading: "Payment received",
      lead: "Thank you. The shop will tell you how to pay the rest.",
    },
    paid: { heading: "Payment received", lead: "Thank you. Your order is paid." },
    review: {
      heading: "The shop is checking your payment",
      lead: "A payment has arrived that the shop needs to look at. Do not pay again.",
    },
    no_order: {
      heading: "The shop is checking your payment",
      lead: "Your payment has arrived, but there is no order for it. Do not pay again: the shop has been told, and will place the order or return the money.",
    },
    order_canceled: {
      heading: "The shop has your payment",
      lead: "The order is cancelled, and your payment has not been returned yet. Do not pay again: the shop has been told.",
    },
    paid_twice: {
      heading: "You have paid twice",
      lead: "Your order is paid. The shop has been told of the extra payment, and will return it or agree with you what to do with it.",
    },
    attached: {
      heading: "Your payment is on an order",
      lead: "The shop has put it on this order for you. Do not pay for the basket again.",
    },
    dealt_with: {
      heading: "The shop has dealt with your payment",
      lead: "Do not pay again. If you do not know what became of it, contact the shop.",
    },
    returned: {
      heading: "Your payment was returned",
      lead: "Your bank may take a few days to show it.",
    },
    link_expired: {
      heading: "This payment link has expired",
      lead: "The order is still to be paid. Contact the shop for a new link.",
    },
    replaced: {
      heading: "This page is out of date",
      lead: "The payment was started again somewhere else. Use the newest page or link, or go back to the shop.",
    },
    cart_closed: {
      heading: "This payment is no longer open",
      lead: "Go back to the shop to check your basket and pay. If you have already paid, contact the shop.",
    },
    closed: {
      heading: "This order no longer takes payment",
      lead: "You can place a new order in the shop. If you have already paid, contact the shop.",
    },
  },
  closedButOpen:
    "This order no longer takes payment. If yours goes through all the same, the shop will be told. This page updates by itself.",
  warnings: {
    push: (amount: string, phone: string): string =>
      `An MB WAY request for ${amount} is still open on ${phone}.`,
    approvedOrNot: "If you have approved it, do not pay again. If not, decline it in the app.",
    doNotApprove: "Do not approve it, or you will pay twice. Decline it in the app.",
    noAnswer: (amount: string): string =>
      `An earlier payment of ${amount} has no answer yet. If you approved it, do not pay again.`,
    beforeAnother:
      "First decline the request in the app. If you approve it too, you will pay twice.",
    reference: "Or pay the Multibanco reference that you have",
  },
  blocked: {
    cart_incomplete: () =>
      "Some details are missing, such as your e-mail or the delivery. Add them in the shop.",
    cart_changed: () => "Your basket has changed since you chose how to pay. Check it in the shop.",
    item_unavailable: (name: string) => `“${name}” is no longer sold. Remove it in the shop.`,
    out_of_stock: (name: string) =>
      `There is not enough of “${name}” in stock. Change your basket in the shop.`,
    stock_held: (name: string) =>
      `Other shoppers are paying for the last of “${name}”. It may come free in a few minutes: reload this page then.`,
    promotion_ended: (name: string) =>
      `The discount “${name}” has ended or is used up. Update your basket in the shop to see the new total.`,
    promotion_held: (name: string) =>
      `Other shoppers are paying with the last uses of the discount “${name}”. It may come free in a few minutes: reload this page then.`,
    cart_refused: () =>
      "The shop cannot take this order now. Try again later, or contact the shop.",
    credit_spent: () =>
      "Your gift card or store credit has expired, or is used for another purchase. Check your basket in the shop.",
  },
  errors: {
    unknown: {
      heading: "Page not found",
      lead: "Check that the address is complete, or use the link that the shop sent you.",
    },
    broken: {
      heading: "We cannot show this page right now",
      lead: "Reload it in a moment. If you have already paid, do not pay again.",
    },
  },

  reasons: {
    not_accepted: "The request was not approved in the MB WAY app in time.",
    refused_by_shopper: "The request was turned down in the MB WAY app.",
    phone_not_registered: "That number does not have MB WAY. Check it, or pay another way.",
    phone_invalid: "MB WAY did not accept that number. Check it, or pay another way.",
    insufficient_funds: "The bank declined the payment for lack of funds.",
    over_limit: "MB WAY refused the charge. It may be over the limit that you set in the app.",
    card_expired: "The saved card has expired.",
    method_inactive: "The saved payment method is suspended or has ended.",
    declined: "The payment was declined.",
    technical: "There was a technical fault in the payment service.",
    not_started: "We could not start the payment.",
    timed_out: "The payment service did not answer in time.",
    expired: "The time to pay ran out.",
    canceled: "The payment was cancelled.",
    amount_mismatch: "The amount paid is not the amount asked for. Contact the shop.",
  } satisfies Record<FailureReason, string>,
  expired: {
    mbway: "The MB WAY request expired before it was approved.",
    multibanco: "The Multibanco reference has expired and can no longer be paid.",
    card: "The time to complete the card payment ran out.",
  },
  refusals: {
    phone_required: "Enter your mobile number.",
    phone_malformed: "That is not a phone number. Enter the one that you use with MB WAY.",
    phone_too_short: "That number is too short. A Portuguese mobile number has 9 digits.",
    phone_too_long: "That number is too long. Start a foreign number with + and its country code.",
    phone_not_mobile: "That is not a mobile number. Enter the one that you use with MB WAY.",
    method_unavailable: "That way to pay is not available for this purchase.",
    saved_method_unavailable: "Your saved payment method was not charged. Choose how to pay.",
    charge_unresolved:
      "An earlier payment with your saved method is still being confirmed, so it was not charged again.",
    not_payable: "A new payment cannot be started right now.",
    sibs_unavailable: "The payment service is not available right now. Try again in a moment.",
    too_many_tries: "There have been too many tries. Contact the shop to finish paying.",
    too_many_requests: "That number has had too many requests. Try later, or pay another way.",
    not_cancelable:
      "This payment cannot be cancelled right now. If you have paid, do not pay again.",
  },
  noMethods: "No way to pay is available right now. Contact the shop.",

  methods: {
    mbway: { label: "MB WAY", hint: "Approve it on your phone" },
    multibanco: { label: "Multibanco", hint: "Get a reference to pay" },
    card: { label: "Card", hint: "Debit or credit" },
  },
  placesOrder: {
    hint: "Places your order now, with a reference to pay",
    button: "Place the order and get the reference",
  },
  otherNumber: { label: "MB WAY", hint: "Use another number" },
  repeat: { mbway: "Send again", multibanco: "Get a new reference", card: "Try a card again" },
  begin: {
    mbway: "Send the request",
    multibanco: "Get the reference",
    card: "Continue to the card form",
  },
  waysToPay: "Ways to pay",
  otherWays: "Pay another way",

  phone: {
    sendTo: (phone: string): string => `Send to ${phone}`,
    label: "Mobile number",
    otherLabel: "Or another mobile number",
    hint: "Start a foreign number with + and its country code.",
    submit: "Send the request",
  },
  saved: {
    pay: "Pay now",
    offer: "Save MB WAY for next time",
    secondRequest:
      "A second MB WAY request follows the payment. Approve it to save MB WAY to your account at the shop.",
    cardIsSaved:
      "The shop has asked to save this card to your account. SIBS' form says what you agree to.",
  },
  timeLeft: "Time left to approve",
  lastMinute: "Less than a minute left to approve the payment.",
  slip: {
    entity: "Entity",
    reference: "Reference",
    amount: "Amount",
    deadline: "Pay by",
    copy: "Copy",
    copied: "Copied",
    print: "Print",
    note: "Confirmation can take a few minutes. If you have paid, do not pay again.",
  },
  cardFormFailed: "The card form did not load.",
  cardNeedsScript: "The card form needs JavaScript. Turn it on, or pay another way.",
  backToCardForm: "Back to the card form",

  cancel: {
    andReturn: "Cancel and return to the shop",
    payment: "Cancel the payment",
    order: "Cancel the order",
    confirm: "Yes, cancel it",
    keep: "No, keep it",
  },
  contact: "Contact the shop:",
  keptUntil: "You can pay until",
  back: "Back",
  backToShop: "Return to the shop",
  leaving: "Taking you back to the shop…",
  stay: "Stay here",
  refresh: "Refresh",
  offline: "No connection. We will keep trying.",
}

export type Texts = typeof en
