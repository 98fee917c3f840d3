import { z } from "@medusajs/framework/zod"
import { query } from "../launcher/sql"

const emailSchema = z.object({
  id: z.number(),
  received_at: z.date(),
  recipient: z.string(),
  subject: z.string(),
  html: z.string(),
  text: z.string(),
})

export type ReceivedEmail = z.infer<typeof emailSchema>

/** The last hundred e-mails that the store sent, newest first. */
export async function readInbox(databaseUrl: string): Promise<ReceivedEmail[]> {
  const rows = await query(databaseUrl, "select * from demo_email order by id desc limit 100")
  return z.array(emailSchema).parse(rows)
}
