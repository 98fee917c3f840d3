import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import { type Config, DEFAULT_PROFILE_ID } from "../../../domain/accounts/config"

type Narrow = (rows: Knex.QueryBuilder) => Knex.QueryBuilder

/** One profile's part of a queue, by its rows' own `account_id` or by that of their attempt. */
export type Share = { profileId: string; byAccount: Narrow; byAttempt: Narrow }

/** The default profile gets all that is no other's, so a row of an unknown account is not left. */
export function sharesOf(config: Config | null): Share[] {
  const others = (config?.accounts ?? []).filter((one) => one.profile_id !== DEFAULT_PROFILE_ID)
  if (others.length === 0) {
    return [{ profileId: DEFAULT_PROFILE_ID, byAccount: (rows) => rows, byAttempt: (rows) => rows }]
  }

  const profileIds = [...new Set(others.map(({ profile_id }) => profile_id))]
  return [
    shareOf(DEFAULT_PROFILE_ID, "<> all(?)", others),
    ...profileIds.map((id) =>
      shareOf(
        id,
        "= any(?)",
        others.filter(({ profile_id }) => profile_id === id)
      )
    ),
  ]
}

function shareOf(profileId: string, test: string, accounts: Config["accounts"]): Share {
  const ids = accounts.map(({ id }) => id)
  const ofAttempt = "(select account_id from sibs_transaction t where t.id = transaction_id)"
  return {
    profileId,
    byAccount: (rows) => rows.whereRaw(`account_id ${test}`, [ids]),
    byAttempt: (rows) => rows.whereRaw(`${ofAttempt} ${test}`, [ids]),
  }
}
