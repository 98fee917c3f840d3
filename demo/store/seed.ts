import type { ExecArgs } from "@medusajs/framework/types"
import { seedInbox } from "./inbox"
import { seedAdminUser } from "./seed-admin-user"
import { seedProducts } from "./seed-products"
import { seedSales } from "./seed-sales"
import { seedShipping } from "./seed-shipping"

/** For `medusa exec`. Each part skips what exists, so an interrupted seed can be run again. */
export default async function seed({ container }: ExecArgs): Promise<void> {
  await seedAdminUser(container)
  await seedInbox(container)
  const salesChannelId = await seedSales(container)
  const shipping = await seedShipping(container, salesChannelId)
  await seedProducts(container, { salesChannelId, ...shipping })
}
