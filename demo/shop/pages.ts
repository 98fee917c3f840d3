import Handlebars from "handlebars"
import { readFileSync } from "node:fs"
import path from "node:path"
import type { ReceivedEmail } from "../../harness/clients/inbox"
import { TEST_CARDS } from "../../src/simulator"
import { PRODUCTS, VAT_PERCENT } from "../store/fixtures"
import type { Choice, SavedMethod, ShopCart, ShopOrder } from "./schemas"

interface CartState {
  choice?: Choice
  error?: string
  wasCancelled?: boolean
  /** Null for a guest. */
  saved?: SavedMethod[] | null
}

const FLOWS = [
  { id: "pay_first", title: "Pay first", note: "The order is placed once you have paid" },
  { id: "order_first", title: "Order first", note: "The order is placed now, and waits" },
]
const METHODS = [
  { id: "mbway", title: "MB WAY", note: "Approve on your phone" },
  { id: "multibanco", title: "Multibanco", note: "Pay a reference" },
  { id: "card", title: "Card", note: "With 3-D Secure" },
]
const LANGUAGES = [
  { id: "en", title: "English" },
  { id: "pt", title: "Português" },
  { id: "es", title: "Español" },
]
const DEFAULT_CHOICE: Choice = {
  flow: "pay_first",
  method: "mbway",
  lang: "en",
  email: "shopper@example.com",
  phone: "912 345 678",
}

const euros = new Intl.NumberFormat("pt-PT", { style: "currency", currency: "EUR" })
const times = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" })

function template(name: string): Handlebars.TemplateDelegate<object> {
  return Handlebars.compile(readFileSync(path.join(__dirname, "views", `${name}.hbs`), "utf8"))
}

const views = {
  layout: template("layout"),
  products: template("products"),
  cart: template("cart"),
  order: template("order"),
  inbox: template("inbox"),
  account: template("account"),
}

export class Pages {
  constructor(private readonly links: { simulatorUrl: string; adminUrl: string }) {}

  products(error?: string): string {
    const products = PRODUCTS.map((product) => ({
      ...product,
      price: euros.format(product.price * (1 + VAT_PERCENT / 100)),
    }))
    return this.render("products", { error, products })
  }

  cart(cart: ShopCart | null, { choice = DEFAULT_CHOICE, ...state }: CartState = {}): string {
    const usable = state.saved?.filter(({ can_pay }) => can_pay).map(describeSaved) ?? []
    return this.render("cart", {
      ...state,
      choice,
      items: cart?.items.map((item) => ({ ...item, total: euros.format(item.total) })),
      total: euros.format(cart?.total ?? 0),
      flows: withChosen(FLOWS, choice.flow),
      methods: withChosen([...usable, ...METHODS], choice.method),
      isLoggedIn: Boolean(state.saved),
      languages: withChosen(LANGUAGES, choice.lang),
      plainCard: inFours(TEST_CARDS.frictionless),
      challengeCard: inFours(TEST_CARDS.challenge),
    })
  }

  account(saved: SavedMethod[] | null, error?: string): string {
    return this.render("account", {
      error,
      isLoggedIn: Boolean(saved),
      saved: saved?.map(describeSaved),
    })
  }

  order(order: ShopOrder): string {
    const total = euros.format(order.total)
    return this.render("order", { ...order, total, ...describeOrder(order) })
  }

  /** Opens the newest e-mail, unless `id` names another. */
  inbox(emails: ReceivedEmail[], id: number): string {
    const open = emails.find((email) => email.id === id) ?? emails[0]
    const listed = emails.map((email) => ({ ...email, time: times.format(email.received_at) }))
    return this.render("inbox", { open, emails: withChosen(listed, open?.id) })
  }

  private render(view: keyof typeof views, values: object): string {
    return views.layout({ ...this.links, content: views[view]({ ...this.links, ...values }) })
  }
}

function withChosen<Id>(options: { id: Id }[], chosen: Id | undefined): object[] {
  return options.map((option) => ({ ...option, isChosen: option.id === chosen }))
}

function describeSaved({ id, status, usage, masked_phone, card }: SavedMethod) {
  const title = card ? `Card •••• ${card.last4 ?? ""}` : `MB WAY ${masked_phone}`
  return { id, status, title, note: usage === "off_session" ? "Saved for renewals" : "Saved" }
}

function describeOrder({ status, payment_status }: ShopOrder): object {
  if (status === "canceled") return { title: "This order was cancelled" }
  if (payment_status === "captured") return { title: "Paid. Thank you!", isGood: true }
  if (payment_status === "authorized") return { title: "Authorised. Thank you!", isGood: true }
  if (["awaiting", "not_paid"].includes(payment_status)) {
    return { title: "Waiting for your payment", isWaiting: true }
  }
  return { title: `The payment is ${payment_status.replaceAll("_", " ")}` }
}

function inFours(digits: string): string {
  return digits.replace(/(\d{4})(?=\d)/g, "$1\u00a0")
}
