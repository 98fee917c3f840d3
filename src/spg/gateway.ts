import type { Credentials } from "../domain/accounts/config"
import { CREDENTIALS_UNREADABLE } from "../domain/accounts/readiness"
import type { Report } from "../domain/attempts/report"
import { errorText } from "../domain/shared/error-texts"
import { SpgClient } from "./client"
import { orSpgError, SpgError } from "./errors"

type Count = `credentials:${"accepted" | "rejected"}:${string}` | `status_call:${string}`

export type StatusQuery = {
  account_id: string
  spg_transaction_id: string | null
  merchant_transaction_id: string | null
}

/** The adapter for SIBS. It calls with the right account's credentials, and keeps count of how that goes. */
export class Gateway {
  private readonly clients = new Map<string, { secrets: string; client: SpgClient }>()

  constructor(
    readonly account: (id: string) => Promise<Credentials>,
    private readonly count: (name: Count) => void,
    private readonly now: () => Date
  ) {}

  /** Accounts whose Status calls are being held back. Their rows are not worth claiming. */
  pausedCredentialsIds(): string[] {
    return [...this.clients].filter(([, { client }]) => client.isStatusPaused).map(([id]) => id)
  }

  async call<Reply>(
    credentialsId: string,
    send: (client: SpgClient) => Promise<Reply>
  ): Promise<Reply | SpgError> {
    const client = this.clientOf(await this.account(credentialsId))
    if (client instanceof SpgError) return client

    const reply = await orSpgError(send(client))
    if (!(reply instanceof SpgError)) this.count(`credentials:accepted:${credentialsId}`)
    else if (reply.fault === "credentials") this.count(`credentials:rejected:${credentialsId}`)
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

  private clientOf(credentials: Credentials): SpgClient | SpgError {
    if (!credentials.client_id || !credentials.bearer_token) {
      return new SpgError(
        "credentials",
        errorText("credentials_unreadable", { advice: CREDENTIALS_UNREADABLE })
      )
    }
    // New credentials get a new client, and with it a closed circuit breaker.
    const secrets = [credentials.root_url, credentials.client_id, credentials.bearer_token].join(
      "\n"
    )
    const known = this.clients.get(credentials.id)
    if (known?.secrets === secrets) return known.client

    const client = new SpgClient(
      {
        rootUrl: credentials.root_url,
        terminalId: credentials.terminal_id,
        clientId: credentials.client_id,
        bearerToken: credentials.bearer_token,
      },
      this.now
    )
    this.clients.set(credentials.id, { secrets, client })
    return client
  }
}
