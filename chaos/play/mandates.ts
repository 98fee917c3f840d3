import { z } from "@medusajs/framework/zod"
import type { Reply } from "../../harness/clients/http"
import { convertDraft, makeDraft } from "./merchant"
import { read, type Story } from "./story"

const savedSchema = z.object({ payment_method: z.object({ id: z.string() }) })

/** An unpaid order of a customer who has approved an MB WAY mandate. Gives the saved method's id. */
export async function placeOrderWithMandate(story: Story): Promise<string> {
  const { customer } = story.stage.goods
  const digits = String(910_000_000 + story.number)
  const wanted = { method: "mbway", phone: digits, usage: "off_session" }
  const asked = await story.post(
    "save MB WAY",
    "/store/sibs/payment-methods",
    wanted,
    customer.headers
  )
  const { id } = read(asked, savedSchema).payment_method

  const [mandate] = await story.sibs.listMandates({ phone: `351#${digits}` })
  const approval = story.sibs.changeMandate(mandate?.id ?? "", { action: "approve" })
  await story.atSibs("approved the mandate", approval)
  await makeDraft(story, customer.id)
  await convertDraft(story)
  const isActive = "select from sibs_payment_method where id = $1 and status = 'active'"
  await story.row("the mandate", isActive, [id])
  return id
}

export function charge(story: Story, payment_method_id: string): Promise<Reply> {
  return story.post("charge", `/admin/sibs/orders/${story.orderId}/charge`, { payment_method_id })
}
