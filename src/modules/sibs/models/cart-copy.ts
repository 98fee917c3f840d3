import { model } from "@medusajs/framework/utils"

/** What a cart held when an attempt asked for its money. It has no name and no address. */
export const SibsCartCopy = model
  .define("sibs_cart_copy", {
    /** The attempt's. */
    id: model.id().primaryKey(),
    cart_id: model.text(),
    contents: model.json(),
    /** How much it would use up of each stock item, code, budget or gift card, by that thing's id. */
    needs: model.json(),
  })
  .indexes([{ on: ["created_at"] }])
