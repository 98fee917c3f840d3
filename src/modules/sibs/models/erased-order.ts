import { model } from "@medusajs/framework/utils"

/** An erased shopper's order or cart. Its addresses are Medusa's, and their phone is not to be used. */
export const SibsErasedOrder = model.define("sibs_erased_order", {
  /** The order's or the cart's. */
  id: model.id().primaryKey(),
})
