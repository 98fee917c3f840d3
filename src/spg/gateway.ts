import type { Account } from "../domain/accounts/config"
import { CREDENTIALS_UNREADABLE } from "../domain/accounts/readiness"
import type { Report } from "../domain/attempts/report"
import { SpgClient } from "./client"
import { orSpgError, SpgError } from "./errors"

type Count = `credentials:${"accepted" | "rejected"}:${string}` | `status_call:${string}`

export type StatusQuery = {
  account_id: string
  spg_transaction_id: string | null
  merchant_transaction_id: string | null
}

/** The door to SIBS. It calls with the right account's credentials, and keeps count of how that goes. */
export class Gateway {
  private readonly clients = new Map<string, { credentials: string; client: SpgClient }>()

  constructor(
    readonly account: (id: string) => Promise<Account>,
    private readonly count: (name: Count) => void,
    private readonly now: () => Date
  ) {}

  /** Accounts whose Status calls are being held back. Their rows are not worth claiming. */
  pausedAccountIds(): string[] {
    return [...this.clients].filter(([, { client }]) => client.isStatusPaused).map(([id]) => id)
  }

  async call<Reply>(
    accountId: string,
    send: (client: SpgClient) => Promise<Reply>
  ): Promise<Reply | SpgError> {
    const client = this.clientOf(await this.account(accountId))
    if (client instanceof SpgError) return client

    const reply = await orSpgError(send(client))
    if (!(reply instanceof SpgError)) this.count(`credentials:accepted:${accountId}`)
    else if (reply.fault === "credentials") this.count(`credentials:rejected:${accountId}`)
    return reply
  }

  async status(query: StatusQuery): Promise<Report | SpgError> {
    const reply = await this.call(query.account_id, (client) =>
      query.spg_transaction_id
        ? client.statusById(query.spg_transaction_id)
        : client.statusByMerchantId(query.merchant_transaction_id ?? "")
    )
    const result = reply instanceof SpgError ? reply.fault : "answered"
    const { profile_id } = await this.account(query.account_id)
    this.count(`status_call:${result}`)
    this.count(`status_call:${profile_id}:${result}`)
    return reply
  }

  private clientOf(account: Account): SpgClient | SpgError {
    if (!account.client_id || !account.bearer_token) {
      return new SpgError("credentials", `SIBS cannot be called: ${CREDENTIALS_UNREADABLE}`)
    }
    // New credentials get a new client, and with it a closed circuit breaker.
    const credentials = [account.root_url, account.client_id, account.bearer_token].join("\n")
    const known = this.clients.get(account.id)
    if (known?.credentials === credentials) return known.client

    const client = new SpgClient(
      {
        rootUrl: account.root_url,
        terminalId: account.terminal_id,
        clientId: account.client_id,
        bearerToken: account.bearer_token,
      },
      this.now
    )
    this.clients.set(account.id, { credentials, client })
    return client
  }
}
