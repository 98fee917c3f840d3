import { DEFAULT_ACCOUNT_ID, findAccount } from "../../domain/accounts/config"
import { whatIsLacking } from "../../domain/accounts/readiness"
import type { SibsConnectionTest } from "../../domain/accounts/settings"
import { newMerchantTransactionId } from "../../domain/shared/merchant-id"
import { METHODS } from "../../domain/shared/vocabulary"
import { SpgError } from "../../spg/errors"
import type { Services } from "../services"

/**
 * Opens a checkout and leaves it unused, which moves no money. A Status query would not do: its
 * 404 looks the same for a wrong address, and it says nothing of the terminal.
 */
export async function testConnection(
  { ledger, spg }: Services,
  accountId = DEFAULT_ACCOUNT_ID
): Promise<SibsConnectionTest> {
  const account = findAccount(await ledger.settings.current(0), accountId)
  const lack = whatIsLacking(account)
  if (lack || !account.credentials) return failure("incomplete", `Nothing was tried: ${lack}`)

  const reply = await spg.call(account.credentials.id, (client) =>
    client.createCheckout({
      method: METHODS[0],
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
