import type { CartWorkflowDTO } from "@medusajs/framework/types"
import { createHook, createWorkflow, WorkflowResponse } from "@medusajs/framework/workflows-sdk"
import { useQueryGraphStep } from "@medusajs/medusa/core-flows"

export type ValidateSibsCartInput = { id: string }

const TOTALS = ["", "item_", "shipping_", "original_item_", "original_shipping_"]
  .flatMap((part) => [`${part}total`, `${part}subtotal`, `${part}tax_total`])
  .concat("discount_total", "discount_tax_total", "original_total", "original_tax_total")
const INVENTORY = "items.variant.inventory_items"
const LEVELS = `${INVENTORY}.inventory.location_levels`
const under = (path: string, fields: string[]): string[] => fields.map((one) => `${path}.${one}`)

/** What Medusa's completion reads for its `validate` hook. It does not export that list; a test compares. */
export const CART_FIELDS = [
  ...["id", "metadata", "currency_code", "email", "locale", "sales_channel_id"],
  ...["created_at", "updated_at", "completed_at"],
  ...TOTALS.flatMap((total) => [total, `raw_${total}`]),
  ...under("items", ["*", "tax_lines.*", "adjustments.*"]),
  ...under("shipping_methods", ["*", "tax_lines.*", "adjustments.*"]),
  ...["customer.*", "shipping_address.*", "billing_address.*", "credit_lines.*", "promotions.id"],
  ...["region.*", "region.countries.iso_2"],
  ...under("payment_collection", ["*", "payment_sessions.*"]),
  ...under("items.variant", ["id", "manage_inventory", "allow_backorder"]),
  ...under("items.variant.product", ["id", "is_giftcard", "shipping_profile.id"]),
  ...under(INVENTORY, ["inventory_item_id", "required_quantity", "inventory.requires_shipping"]),
  ...under(LEVELS, ["location_id", "stocked_quantity", "reserved_quantity"]),
  ...under(LEVELS, ["raw_stocked_quantity", "raw_reserved_quantity"]),
  ...under(`${LEVELS}.stock_locations`, ["id", "name", "sales_channels.id", "sales_channels.name"]),
]

/**
 * Runs before money is asked for a cart that is paid first. Its `validate` hook gets what that of
 * `completeCartWorkflow` gets. A `MedusaError` from it refuses the payment, in its own words.
 */
export const validateSibsCartWorkflow = createWorkflow(
  "validate-sibs-cart",
  (input: ValidateSibsCartInput) => {
    const query = useQueryGraphStep({
      entity: "cart",
      fields: [...CART_FIELDS, "region_id", "customer_id"],
      filters: { id: input.id },
      options: { isList: false, throwIfKeyNotFound: true },
    })
    const cart = query.data as CartWorkflowDTO
    const validate = createHook("validate", { input, cart })
    return new WorkflowResponse(cart, { hooks: [validate] })
  }
)
