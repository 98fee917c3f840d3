import {
  type UseMutationResult,
  type UseQueryOptions,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query"
import { useCallback } from "react"

import type { SibsAdminPaymentMethodListResponse } from "../../types"
import type {
  SibsAccountListResponse,
  SibsAccountResponse,
  SibsSettingsResponse,
} from "../../types"
import type { SibsEmailsResponse } from "../../types/emails"
import type { SibsHealthResponse } from "../../types/health"
import type {
  SibsMovementListResponse,
  SibsNotificationListResponse,
  SibsProblemListResponse,
  SibsTransactionListResponse,
} from "../../types/lists"
import type { SibsLookupDetailResponse, SibsLookupListResponse } from "../../types/lookups"
import type { SibsNotificationResponse } from "../../types/notifications"
import type { SibsOrderPaymentResponse, SibsUnpaidOrderListResponse } from "../../types/orders"
import type { SibsStatisticsResponse } from "../../types/statistics"
import type { SibsTransactionResponse } from "../../types/transactions"
import { sdk } from "./sdk"

export const REFRESH_MS = 5000

/** Ours, and those of the dashboard's own data whose payment status follows ours. */
const QUERY_KEYS = ["sibs", "orders", "draft-orders", "payment"]

type Replies = {
  health: SibsHealthResponse
  statistics: SibsStatisticsResponse
  settings: SibsSettingsResponse
  accounts: SibsAccountListResponse
  emails: SibsEmailsResponse
  lookups: SibsLookupListResponse
  transactions: SibsTransactionListResponse
  movements: SibsMovementListResponse
  notifications: SibsNotificationListResponse
  problems: SibsProblemListResponse
  orders: SibsUnpaidOrderListResponse
  "payment-methods": SibsAdminPaymentMethodListResponse
  [account: `accounts/${string}`]: SibsAccountResponse
  [lookup: `lookups/${string}`]: SibsLookupDetailResponse
  [transaction: `transactions/${string}`]: SibsTransactionResponse
  [notification: `notifications/${string}`]: SibsNotificationResponse
  [order: `orders/${string}`]: SibsOrderPaymentResponse
}

export type Query = Record<string, unknown>

export function get<Path extends keyof Replies>(path: Path, query: Query): Promise<Replies[Path]> {
  return sdk.client.fetch<Replies[Path]>(`/admin/sibs/${path}`, { query })
}

/** Payments move while a page is open, so what is on show is read again every few seconds. */
export function useSibs<Path extends keyof Replies>(
  path: Path,
  query: Query = {},
  options: Pick<
    UseQueryOptions<Replies[Path]>,
    "enabled" | "refetchInterval" | "placeholderData"
  > = {}
): UseQueryResult<Replies[Path]> {
  return useQuery({
    queryKey: ["sibs", path, query],
    queryFn: () => get(path, query),
    staleTime: 0,
    // A search that went through Medusa's orders is too much work to repeat by the clock.
    refetchInterval: ({ state: { data } }) =>
      data && "search_capped" in data ? false : REFRESH_MS,
    ...options,
  })
}

export function useRefresh(): () => Promise<unknown> {
  const client = useQueryClient()
  return useCallback(
    () => Promise.all(QUERY_KEYS.map((key) => client.invalidateQueries({ queryKey: [key] }))),
    [client]
  )
}

/** Refreshes after a failure too: a refused action may still have changed something. */
export function useAction<Reply, Input = void>(
  act: (input: Input) => Promise<Reply>,
  handlers: { onSuccess?: (reply: Reply) => void; onError?: (error: Error) => void } = {}
): UseMutationResult<Reply, Error, Input> {
  const refresh = useRefresh()
  return useMutation({ mutationFn: act, ...handlers, onSettled: refresh })
}
