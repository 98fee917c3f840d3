import { useMemo } from "react"

import type { SibsAccount } from "../../types"
import { useSibs } from "./api"

export const DEFAULT_ACCOUNT_ID = "default"

/** Empty in a store with one terminal, which then sees no word of accounts in its lists. */
export function useOtherAccounts(): SibsAccount[] {
  const { data } = useSibs("accounts", {}, { refetchInterval: false })
  return useMemo(() => data?.accounts.filter(({ is_default }) => !is_default) ?? [], [data])
}

export function accountPath(id = DEFAULT_ACCOUNT_ID): string {
  return id === DEFAULT_ACCOUNT_ID ? "/settings/sibs" : `/settings/sibs/accounts/${id}`
}

/** The settings, opened at one field. */
export function settingPath(field: string): string {
  return `${accountPath()}#${field}`
}
