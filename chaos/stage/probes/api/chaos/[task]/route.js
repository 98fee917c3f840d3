// What a run needs from inside the store. It is added to a copy of the build, and never shipped.
const { generateEntityId } = require("@medusajs/framework/utils")
const hourlyJob = require("../../../jobs/sibs-missed-changes").default

const RELATIONS = [
  "items.tax_lines",
  "shipping_methods.tax_lines",
  "shipping_address",
  "billing_address",
]
const OWN_KEYS = /^(id|(cart|item|shipping_method)_id|(created|updated|deleted)_at|raw_.*)$/
const originals = new Map()

const TASKS = {
  /** Filling a cart through the Store API is half of what a checkout costs, and none of it ours. */
  async cart(scope, { like, item }) {
    const carts = scope.resolve("cart")
    if (!originals.has(like)) {
      const cart = await carts.retrieveCart(like, { relations: RELATIONS })
      const contents = (name, value) => (OWN_KEYS.test(name) ? undefined : value)
      originals.set(like, JSON.stringify(cart, contents))
    }
    const { shipping_methods, items, ...rest } = JSON.parse(originals.get(like))
    const id = generateEntityId(undefined, "cart")
    const email = `${id}@example.com`.toLowerCase()
    const guest = await scope.resolve("customer").createCustomers({ email })
    // An order inherits its cart's metadata, which tells whose it is where a crash left no link.
    const own = { id, email, customer_id: guest.id, metadata: { cart_id: id } }
    await carts.createCarts({ ...rest, ...own, items: [{ ...items[0], ...item }] })
    await carts.addShippingMethods(id, shipping_methods)
    return own
  },

  /** As Medusa works them out, in cents. */
  async totals(scope, { entity, ids }) {
    const query = { entity, fields: ["id", "total"], filters: { id: ids } }
    const { data } = await scope.resolve("query").graph(query)
    return Object.fromEntries(data.map(({ id, total }) => [id, Math.round(total * 100)]))
  },

  /** As the store's own code would, past Medusa's workflow. */
  async refund(scope, refund) {
    await scope.resolve("payment").refundPayment(refund)
    return {}
  },

  async hourly() {
    await hourlyJob()
    return {}
  },
}

exports.POST = async (req, res) => res.json(await TASKS[req.params.task](req.scope, req.body))
