import { previewEmails } from "../../emails/previews"
import type { SibsEmails } from "../../types/emails"
import { readBrand } from "../read-brand"
import type { Services } from "../services"

/** Whether e-mails go out, and what they look like. */
export async function reportEmails(services: Services): Promise<SibsEmails> {
  const { ledger, medusa, clock } = services
  const { values } = await ledger.settings.current()
  const shop = {
    brand: await readBrand(services, values),
    pay_url: await ledger.settings.payUrl("example"),
    is_order_canceled: values.cancel_unpaid_orders,
  }
  return {
    enabled: values.emails,
    has_provider: medusa.hasEmailProvider(),
    ...(await ledger.emails.summarizeFailing()),
    previews: previewEmails(shop, clock.now()),
  }
}
