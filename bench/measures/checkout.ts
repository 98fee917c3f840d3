import { z } from "@medusajs/framework/zod"
import { Admin } from "../../harness/clients/admin"
import { bodyOf } from "../../harness/clients/http"
import { Shopper } from "../../harness/clients/shopper"
import { comparing, type Figure } from "../figures"
import type { Rig } from "../rig/rig"
import { alternate, median, repeat } from "../statistics"

const METHODS = ["multibanco", "system"] as const
const placedSchema = z.object({ type: z.literal("order") })

/** A reference takes both of SIBS' calls during the completion, so no method takes more. */
export function measureCheckout(rig: Rig): Promise<Figure[]> {
  const { rounds } = rig.sizes
  // The difference is small beside the noise of one completion.
  const samples = 3 * rig.sizes.samples

  return rig.withStore({}, async (store) => {
    const shopper = await Shopper.enter(await Admin.logIn(store.url))

    async function complete(method: (typeof METHODS)[number]): Promise<number> {
      const cart = await shopper.createCart()
      await bodyOf(shopper.createSession(cart.id, method), z.unknown())
      const startedAt = performance.now()
      await bodyOf(shopper.post(`/store/carts/${cart.id}/complete`), placedSchema)
      return performance.now() - startedAt
    }
    const round = async (method: (typeof METHODS)[number]): Promise<{ ms: number }> => ({
      ms: median(await repeat(samples, () => complete(method))),
    })

    await alternate(1, METHODS, round)
    const of = await alternate(rounds, METHODS, round)
    const name = "Completing a cart, ms, against Medusa's manual provider"
    return [comparing(of("multibanco"), of("system"))(name, "ms", { atMost: 1.15 })]
  })
}
