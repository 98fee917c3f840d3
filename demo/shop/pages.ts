import Handlebars from "handlebars"
import { readFileSync } from "node:fs"
import path from "node:path"
import { TEST_CARDS } from "../../src/simulator"
import { PRODUCTS, VAT_PERCENT } from "../store/fixtures"
import type { Choice, ShopOrder } from "./schemas"

interface Links {
  simulatorUrl: string
  adminUrl: string
}

const METHODS = [
  { id: "mbway", title: "MB WAY", note: "Approve on your phone" },
  { id: "multibanco", title: "Multibanco", note: "Pay a reference" },
  { id: "card", title: "Card", note: "With 3-D Secure" },
]
const DEFAULT_CHOICE: Choice = { product: "sardines", method: "mbway", phone: "912 345 678" }

const euros = new Intl.NumberFormat("pt-PT", { style: "currency", currency: "EUR" })

function template(name: string): Handlebars.TemplateDelegate<object> {
  return Handlebars.compile(readFileSync(path.join(__dirname, "views", `${name}.hbs`), "utf8"))
}

const views = { layout: template("layout"), shop: template("shop"), order: template("order") }

export function renderShop(
  links: Links,
  { choice = DEFAULT_CHOICE, error }: { choice?: Choice; error?: string } = {}
): string {
  const content = views.shop({
    ...links,
    error,
    phone: choice.phone,
    products: PRODUCTS.map((product) => ({
      ...product,
      price: euros.format(product.price * (1 + VAT_PERCENT / 100)),
      isChosen: product.handle === choice.product,
    })),
    methods: METHODS.map((method) => ({ ...method, isChosen: method.id === choice.method })),
    plainCard: inFours(TEST_CARDS.frictionless),
    challengeCard: inFours(TEST_CARDS.challenge),
  })
  return views.layout({ ...links, content })
}

export function renderOrder(links: Links, order: ShopOrder): string {
  const content = views.order({
    ...links,
    number: order.display_id,
    total: euros.format(order.total),
    ...describeOrder(order),
  })
  return views.layout({ ...links, content })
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
