import type {
  IOrderModuleService,
  MedusaContainer,
  OrderSummaryDTO,
} from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"

type Summary = { id: string; totals: OrderSummaryDTO }

/** Medusa generates these methods for its models, and leaves them out of the module's interface. */
type OrderModule = IOrderModuleService & {
  updateOrderTransactions(changes: { id: string; version: number }[]): Promise<unknown>
  listOrderSummaries(filters: { order_id: string; version: number }): Promise<Summary[]>
  updateOrderSummaries(summary: Summary): Promise<unknown>
}

export function orderModule(container: MedusaContainer): OrderModule {
  return container.resolve<OrderModule>(Modules.ORDER)
}
