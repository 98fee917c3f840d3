import { model } from "@medusajs/framework/utils"

/** The giving back of an unpaid order's promotion uses, of which Medusa keeps no record. */
export const SibsPromotionRevert = model
  .define("sibs_promotion_revert", {
    /** The order's. */
    id: model.id().primaryKey(),
    state: model.enum(["begun", "made", "unknown"]),
    /** `{ promotions }`, with their tallies as they stood just before. */
    before: model.json(),
  })
  .indexes([{ on: ["state"], where: "state = 'begun'" }])
