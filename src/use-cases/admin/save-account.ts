import type { SibsAccount } from "../../domain/accounts/settings"
import { fieldError, InvalidSettings } from "../../modules/sibs"
import type { Services } from "../services"

/** A null id adds an account. */
export async function saveAccount(
  { ledger: { settings }, medusa }: Services,
  id: string | null,
  input: unknown
): Promise<SibsAccount> {
  const change = settings.parseAccount(input)

  // One that the account already has may have been deleted since, which does no harm.
  const had = id === null ? [] : (await settings.describeAccount(id)).sales_channel_ids
  const added = (change.sales_channel_ids ?? []).filter((channelId) => !had.includes(channelId))
  const [unknown] = await medusa.findUnknownSalesChannels(added)
  if (unknown) {
    const cause = `has ${unknown}, which is not the id of a sales channel.`
    throw new InvalidSettings([fieldError("sales_channel_ids", "not_found", cause)])
  }
  return settings.describeAccount(await settings.saveAccount(id, change))
}
