import { z } from "@medusajs/framework/zod"
import type { Admin } from "../../harness/clients/admin"
import { bodyOf } from "../../harness/clients/http"
import type { Shopper } from "../../harness/clients/shopper"
import { waitFor } from "../../harness/wait-for"
import type { SimulatorControl } from "../../src/simulator"
import { Account } from "../shop/account"
import { SUBSCRIBER_LOGIN } from "../store/fixtures"
import { timeline } from "./print"

const PHONE = "961 234 567"

const chargeSchema = z.object({
  charge: z.object({ status: z.string(), amount: z.number(), message: z.string().nullable() }),
})

interface Parties {
  admin: Admin
  shopper: Shopper
  control: SimulatorControl
}

/** A subscriber approves once, and the shop then charges an order of its own making. */
export async function showRenewal({ admin, shopper, control }: Parties): Promise<void> {
  const say = timeline("4. A renewal, with nobody's approval")
  const subscriber = await shopper.logIn(SUBSCRIBER_LOGIN)
  const account = new Account(subscriber)

  const { id, status } = await account.setUpMbway(PHONE, "off_session")
  if (status === "pending") {
    const asked = async () => (await control.listMandates({ state: "pending" }))[0]
    await control.changeMandate((await waitFor(asked)).id, { action: "approve" })
    const isActive = async () => (await account.list()).some((one) => one.id === id && one.can_pay)
    await waitFor(isActive, { what: "the Authorised Payment to be active" })
  }
  say(`A subscriber has approved an MB WAY Authorised Payment for ${PHONE}`)

  const orderId = await admin.placeUnpaidOrder(await subscriber.customerId())
  const { display_id } = await admin.order(orderId)
  say(`The shop places order #${display_id} for them`)

  const charging = admin.post(`/admin/sibs/orders/${orderId}/charge`, { payment_method_id: id })
  const { charge } = await bodyOf(charging, chargeSchema)
  say(`The shop charges ${charge.amount.toFixed(2)} €: ${charge.message ?? charge.status}`)
  say(`Order #${display_id}; payment: ${(await admin.order(orderId)).payment_status}`)
}
