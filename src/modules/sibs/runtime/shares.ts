import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import { type Config, DEFAULT_ACCOUNT_ID } from "../../../domain/accounts/config"

type Narrow = (rows: Knex.QueryBuilder) => Knex.QueryBuilder

/** One account's part of a queue, by its rows' own `account_id` or by that of their attempt. */
export type Share = { accountId: string; byAccount: Narrow; byAttempt: Narrow }

/** The default account gets all that is no other's, so a row of an unknown account is not left. */
export function sharesOf(config: Config | null): Share[] {
  const others = (config?.allCredentials ?? []).filter(
    (one) => one.profile_id !== DEFAULT_ACCOUNT_ID
  )
  if (others.length === 0) {
    return [{ accountId: DEFAULT_ACCOUNT_ID, byAccount: (rows) => rows, byAttempt: (rows) => rows }]
  }

  const accountIds = [...new Set(others.map(({ profile_id }) => profile_id))]
  return [
    shareOf(DEFAULT_ACCOUNT_ID, "<> all(?)", others),
    ...accountIds.map((id) =>
      shareOf(
        id,
        "= any(?)",
        others.filter(({ profile_id }) => profile_id === id)
      )
    ),
  ]
}

function shareOf(accountId: string, test: string, allCredentials: Config["allCredentials"]): Share {
  const ids = allCredentials.map(({ id }) => id)
  const ofAttempt = "(select account_id from sibs_transaction t where t.id = transaction_id)"
  return {
    accountId,
    byAccount: (rows) => rows.whereRaw(`account_id ${test}`, [ids]),
    byAttempt: (rows) => rows.whereRaw(`${ofAttempt} ${test}`, [ids]),
  }
}
