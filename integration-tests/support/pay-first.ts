import { z } from "@medusajs/framework/zod"
import { bodyOf } from "../../harness/clients/http"
import type { CartOptions } from "../../harness/clients/shopper"
import { PHONE } from "./payments"
import type { Surroundings } from "./surroundings"

export type Basket = { cartId: string; token: string }

const withSession = z.object({
  payment_collection: z.object({
    payment_sessions: z.tuple([z.object({ data: z.object({ sibs_token: z.string() }) })]),
  }),
})

/** The steps of a checkout in which the cart is paid before it is completed. */
export function payFirstOf(store: Surroundings) {
  async function choose(cartId: string, method: "mbway" | "card" = "mbway"): Promise<Basket> {
    const reply = store.shop.createSession(cartId, method, { pay_first: true })
    const [session] = (await bodyOf(reply, withSession)).payment_collection.payment_sessions
    return { cartId, token: session.data.sibs_token }
  }

  const open = async (options?: CartOptions) => choose((await store.shop.createCart(options)).id)

  const ordersOf = async ({ cartId }: Basket) =>
    (
      await store.sql("select order_id from order_cart where cart_id = $1 and deleted_at is null", [
        cartId,
      ])
    ).map((row) => ({ orderId: String(row.order_id) }))

  /** Gives SIBS' id of the new attempt. */
  async function start({ token }: Basket, body: object = { phone: PHONE }) {
    await bodyOf(store.shop.post(`/store/sibs/payments/${token}/retry`, body), z.unknown())
    const [attempt] = await store.sql(
      `select t.spg_transaction_id from sibs_transaction t
         join sibs_payment_request r on r.current_transaction_id = t.id where r.token = $1`,
      [token]
    )
    return String(attempt.spg_transaction_id)
  }

  /** Leaves so many free of every product. Gives a function that restocks. */
  async function leaveInStock(units: number) {
    const stock = (quantity: string) =>
      store.sql(
        `update inventory_level set stocked_quantity = ${quantity},
                raw_stocked_quantity = jsonb_build_object('value', (${quantity})::text, 'precision', 20)`
      )
    await stock(`reserved_quantity + ${units}`)
    return () => stock("1000000")
  }

  return {
    leaveInStock,

    async setQuantity({ cartId }: Pick<Basket, "cartId">, quantity: number) {
      const [{ id }] = await store.sql("select id from cart_line_item where cart_id = $1", [cartId])
      await bodyOf(
        store.shop.post(`/store/carts/${cartId}/line-items/${id}`, { quantity }),
        z.unknown()
      )
    },

    /** A cart that `fill` adds to before its session is made. */
    async openWith(fill: (cartId: string) => Promise<unknown>, options?: CartOptions) {
      const { id } = await store.shop.createCart(options)
      await fill(id)
      return choose(id)
    },

    choose,
    open,
    start,
    ordersOf,

    async push(options?: CartOptions) {
      const basket = await open(options)
      return { ...basket, id: await start(basket) }
    },

    /** An order exists while its completion may still be rolled back, so this waits for the ledger. */
    async untilOrder(basket: Basket) {
      const placed = "select from sibs_payment_request where cart_id = $1 and placed_at is not null"
      await store.waitFor(async () => (await store.sql(placed, [basket.cartId])).length > 0)
      return (await ordersOf(basket))[0]
    },
  }
}
