import { newMerchantTransactionId } from "../../../spg/bodies"
import { SpgError } from "../../../spg/errors"
import type { SibsConnectionTest } from "../../../types/settings"
import type { SibsModuleService } from "../service"
import { whatIsLacking } from "../../../domain/readiness"

/**
 * Opens a checkout and leaves it unused, which moves no money. A Status query would not do: its
 * 404 looks the same for a wrong address, and it says nothing of the terminal.
 */
export async function testConnection({
  settings,
  gateway,
}: SibsModuleService): Promise<SibsConnectionTest> {
  const [profile] = (await settings.current(0)).profiles
  const lack = whatIsLacking(profile, false)
  if (lack || !profile.account) return failure("incomplete", `Nothing was tried: ${lack}`)

  const reply = await gateway.call(profile.account.id, (spg) =>
    spg.createCheckout({
      method: "mbway",
      hold: false,
      amountCents: 100,
      merchantTransactionId: newMerchantTransactionId(),
      description: "Connection test",
    })
  )
  if (!(reply instanceof SpgError)) {
    return { ok: true, result: "accepted", message: "SIBS accepted the credentials and terminal." }
  }

  switch (reply.fault) {
    case "credentials":
      return failure("credentials_rejected", `${reply.message} Check them, and ROOT_URL.`)
    case "declined":
      return failure("credentials_rejected", `${reply.message} Check the terminal id.`)
    case "not_found":
    case "bad_reply":
      return failure("unexpected_reply", `${reply.message} Check ROOT_URL and its path.`)
    default:
      return failure("unreachable", reply.message)
  }
}

function failure(result: SibsConnectionTest["result"], message: string): SibsConnectionTest {
  return { ok: false, result, message }
}
