// The adapter for Medusa's other modules. Nothing else in the plugin resolves one, or runs a core workflow.
import type { MedusaContainer } from "@medusajs/framework/types"

import { bindFirst, type Bound } from "../utils/bind"
import * as buyers from "./buyers"
import * as cartNeeds from "./cart-needs"
import * as carts from "./carts"
import * as changes from "./changes"
import * as customers from "./customers"
import * as emails from "./emails"
import { emit, postToFeed } from "./events"
import * as holdings from "./holdings"
import * as leftovers from "./leftovers"
import { withOrderLock } from "./locks"
import * as orders from "./orders"
import * as paidOrders from "./paid-orders"
import * as payers from "./payers"
import * as payments from "./payments"
import * as placements from "./placements"
import * as promotions from "./promotions"
import * as repairs from "./repairs"
import * as storeCredit from "./store-credit"
import * as salesChannels from "./sales-channels"
import * as search from "./search"
import * as shoppers from "./shoppers"
import * as store from "./store"

export type { ChangeEntity } from "./changes"
export { EVENT_SOURCE } from "./events"
export type { WholeCart } from "./paid-orders"
export type { Placement } from "./placements"
export { type ValidateSibsCartInput, validateSibsCartWorkflow } from "./validate-cart"

const CALLS = {
  ...buyers,
  ...cartNeeds,
  ...carts,
  ...changes,
  ...customers,
  ...emails,
  ...holdings,
  ...leftovers,
  ...orders,
  ...paidOrders,
  ...payers,
  ...payments,
  ...placements,
  ...promotions,
  ...repairs,
  ...storeCredit,
  ...salesChannels,
  ...search,
  ...shoppers,
  ...store,
  emit,
  postToFeed,
}

export type Medusa = Bound<MedusaContainer, typeof CALLS> & {
  withOrderLock: <Result>(
    order: { cart_id: string | null; order_id: string | null },
    ownerId: string,
    work: () => Promise<Result>
  ) => Promise<Result>
}

export function openMedusa(container: MedusaContainer): Medusa {
  return {
    ...bindFirst(container, CALLS),
    withOrderLock: (order, ownerId, work) => withOrderLock(container, order, ownerId, work),
  }
}
