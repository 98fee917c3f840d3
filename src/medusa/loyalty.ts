import type { MedusaContainer } from "@medusajs/framework/types"

/** Medusa's loyalty plugin issues a gift card on `order.placed`, paid or not. */
export function issuesGiftCardsOnPlacement(container: MedusaContainer): boolean {
  return container.hasRegistration("loyalty")
}

/** The references of the credit lines that the loyalty plugin debits. */
export const STORE_CREDIT_LINES: unknown[] = ["gift-card", "store-credit"]
