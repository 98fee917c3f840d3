import { MedusaError, Modules } from "@medusajs/framework/utils"
import { createWorkflow, WorkflowResponse } from "@medusajs/framework/workflows-sdk"
import { z } from "@medusajs/framework/zod"
import {
  acquireLockStep,
  completeCartWorkflow,
  releaseLockStep,
  updateOrdersStep,
} from "@medusajs/medusa/core-flows"

import { bodyOf, HttpClient } from "../../harness/clients/http"
import { TEST_PHONES } from "../../src/simulator"
import { describeStore } from "../support"
import { merchantOf } from "../support/merchant"
import { ordersOf, refused } from "../support/orders"
import { payFirstOf } from "../support/pay-first"
import { paymentsOf, PHONE } from "../support/payments"

const withId = z.object({ id: z.string() })

describeStore(
  "with Medusa's loyalty plugin",
  {
    plugins: ["@medusajs/loyalty-plugin"],
    pluginOptions: { completeCartWorkflow: "own-completion" },
  },
  (store) => {
    const pay = paymentsOf(store)
    const merchant = merchantOf(store)
    const orders = ordersOf(store)

    afterEach(() => jest.restoreAllMocks())

    async function balanceOf(accountId: string): Promise<number> {
      const { store_credit_account } = await bodyOf(
        store.admin.get(`/admin/store-credit-accounts/${accountId}`),
        z.object({ store_credit_account: z.object({ balance: z.number() }) })
      )
      return store_credit_account.balance
    }

    async function giftCard(value: number) {
      const { gift_card } = await bodyOf(
        store.admin.post("/admin/gift-cards?fields=code,store_credit_account.id", {
          value,
          currency_code: "eur",
        }),
        z.object({ gift_card: z.object({ code: z.string(), store_credit_account: withId }) })
      )
      const accountId = gift_card.store_credit_account.id
      return {
        accountId,
        balance: () => balanceOf(accountId),
        addTo: (cartId: string) =>
          bodyOf(
            store.shop.post(`/store/carts/${cartId}/gift-cards`, { code: gift_card.code }),
            z.unknown()
          ),
      }
    }

    /** A customer who is logged in, and has store credit. */
    async function storeCredit(amount: number) {
      const login = { email: "regular@example.com", password: "a-long-password" }
      const as = async (path: string) => {
        const { token } = await bodyOf(
          store.shop.post(path, login),
          z.object({ token: z.string() })
        )
        return new HttpClient(store.url, {
          ...store.shop.headers,
          authorization: `Bearer ${token}`,
        })
      }
      const newcomer = await as("/auth/customer/emailpass/register")
      const { customer } = await bodyOf(
        newcomer.post("/store/customers", { email: login.email }),
        z.object({ customer: withId })
      )
      const { store_credit_account: account } = await bodyOf(
        store.admin.post("/admin/store-credit-accounts", {
          customer_id: customer.id,
          currency_code: "eur",
        }),
        z.object({ store_credit_account: withId })
      )
      await store.admin.post(`/admin/store-credit-accounts/${account.id}/credit`, { amount })
      const shopper = await as("/auth/customer/emailpass")
      return {
        balance: () => balanceOf(account.id),
        async addTo(cartId: string) {
          await bodyOf(shopper.post(`/store/carts/${cartId}/customer`), z.unknown())
          await bodyOf(shopper.post(`/store/carts/${cartId}/store-credits`), z.unknown())
        },
      }
    }

    it("returns the gift card and the store credit of an order that is never paid, once", async () => {
      const [card, credit] = [await giftCard(10), await storeCredit(5)]
      const order = await orders.place("card", async (cartId) => {
        await credit.addTo(cartId)
        await card.addTo(cartId)
      })
      expect([await card.balance(), await credit.balance()]).toEqual([0, 0])
      expect(await pay.view(order)).toMatchObject({ amount: 9.6 })

      await orders.abandon(order)
      await orders.settleAgain(order)

      expect([await card.balance(), await credit.balance()]).toEqual([10, 5])
      expect(await orders.problemsOf(order)).toEqual([])
    })

    it("returns it once when the process dies just after doing so", async () => {
      const card = await giftCard(10)
      const order = await orders.place("card", card.addTo)
      const credits = store.container.resolve<{ creditAccounts(data: unknown): Promise<unknown> }>(
        "store_credit"
      )
      const creditAccounts = credits.creditAccounts.bind(credits)
      jest.spyOn(credits, "creditAccounts").mockImplementationOnce(async (data) => {
        await creditAccounts(data)
        throw new Error("The process is gone")
      })

      await orders.abandon(order)
      await orders.settleAgain(order)

      expect(await card.balance()).toBe(10)
    })

    it("asks rather than returns, where the merchant seems to have done so by hand", async () => {
      const card = await giftCard(10)
      const order = await orders.place("card", card.addTo)
      await store.admin.post(`/admin/store-credit-accounts/${card.accountId}/credit`, {
        amount: 10,
      })

      await orders.abandon(order)

      expect(await card.balance()).toBe(10)
      expect(await orders.problemsOf(order)).toMatchObject([
        { kind: "credit_held", message: expect.stringMatching(/perhaps 10\.00/) },
      ])
    })

    it.each(["multibanco", "card"] as const)(
      "places no unpaid %s order for a gift card, which would be issued at once",
      async (method) => {
        const cart = await store.shop.createCart()
        const addGiftCard = await merchant.giftCardProduct()
        await addGiftCard(cart.id)

        const session = await store.shop.createSession(cart.id, method)
        const reply = session.status === 200 ? await store.shop.complete(cart.id) : session

        expect(reply).toMatchObject(refused(/gift card/))
        expect(await store.sql("select from loyalty_gift_card where reference = 'order'")).toEqual(
          []
        )
      }
    )

    describe("and a cart that is paid first", () => {
      const first = payFirstOf(store)

      it("refuses it while the store's own workflow is missing, and then leaves the order to that", async () => {
        const card = await giftCard(10)
        const basket = await first.openWith(card.addTo)
        expect((await pay.retry(basket, { phone: PHONE })).body).toMatchObject({
          code: "cart_refused",
        })
        createWorkflow("own-completion", (input: { id: string }) => {
          acquireLockStep({ key: input.id, timeout: 30, ttl: 120 })
          const { id } = completeCartWorkflow.runAsStep({ input })
          updateOrdersStep({ selector: { id }, update: { metadata: { made_by: "the store" } } })
          releaseLockStep({ key: input.id })
          return new WorkflowResponse(id)
        })

        await store.simulator.control.approve(await first.start(basket))

        const order = await first.untilOrder(basket)
        await pay.untilPaid(order)
        expect(
          await store.sql('select metadata from "order" where id = $1', [order.orderId])
        ).toEqual([{ metadata: { made_by: "the store" } }])
        expect(await card.balance()).toBe(0)
      })

      it("lets one cart count on a gift card, and gives no goods away if it is spent meanwhile", async () => {
        const card = await giftCard(10)
        const [basket, other] = [await first.openWith(card.addTo), await first.openWith(card.addTo)]
        const id = await first.start(basket)
        expect((await pay.view(other)).blocked).toMatchObject({ code: "credit_spent" })
        await orders.place("system", card.addTo)

        await store.simulator.control.approve(id)

        const problem = await pay.untilProblem(id, "paid_without_order")
        expect(problem.detail.cause).toBe("credit_spent")
        expect((await pay.resolve(problem, { action: "place" })).body).toMatchObject({
          problem: { order_is_draft: true },
        })
        expect(await merchant.owed(await first.untilOrder(basket))).toBe(10)
        expect(await card.balance()).toBe(0)
      })
    })

    describe("after a completion that failed", () => {
      async function failAtSibs() {
        const [card, cart] = [await giftCard(10), await store.shop.createCart()]
        await card.addTo(cart.id)
        await store.shop.createSession(cart.id, "mbway", { phone: TEST_PHONES.notRegistered })
        expect(await store.shop.complete(cart.id)).toMatchObject(refused(/MB WAY/))
        return { card, cart }
      }

      // Once this fails, the loyalty plugin undoes its own debit, and we no longer need to.
      it("leaves the card debited under any other provider", async () => {
        const [card, cart] = [await giftCard(10), await store.shop.createCart()]
        await card.addTo(cart.id)
        await store.shop.createSession(cart.id, "system")
        jest
          .spyOn(store.container.resolve(Modules.PAYMENT), "authorizePaymentSession")
          .mockRejectedValueOnce(new MedusaError(MedusaError.Types.NOT_ALLOWED, "Declined"))

        expect(await store.shop.complete(cart.id)).toMatchObject(refused(/Declined/))
        expect(await card.balance()).toBe(0)
      })

      it("returns the card's credit to a shopper who walks away from SIBS' refusal", async () => {
        const { card } = await failAtSibs()

        await store.waitFor(async () => (await card.balance()) > 0)
        await pay.idle()
        expect(await card.balance()).toBe(10)
      })

      it("takes it once from a shopper who tries again at once", async () => {
        const { card, cart } = await failAtSibs()

        await store.shop.createSession(cart.id, "mbway", { phone: PHONE })

        expect((await store.shop.complete(cart.id)).body).toMatchObject({ type: "order" })
        await pay.idle()
        expect(await card.balance()).toBe(0)
      })
    })
  }
)
