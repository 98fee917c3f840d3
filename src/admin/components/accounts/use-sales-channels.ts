import { useQuery, type UseQueryResult } from "@tanstack/react-query"

import { sdk } from "../../lib/sdk"

const MOST_CHANNELS = 1000

export function useSalesChannels(): UseQueryResult<{ id: string; name: string }[]> {
  return useQuery({
    queryKey: ["sibs", "sales-channels"],
    queryFn: async () => {
      const query = { fields: "id,name", order: "name", limit: MOST_CHANNELS }
      return (await sdk.admin.salesChannel.list(query)).sales_channels
    },
    staleTime: 0,
  })
}
