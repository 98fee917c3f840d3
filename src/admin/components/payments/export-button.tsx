import { Button, toast } from "@medusajs/ui"
import { useMutation } from "@tanstack/react-query"
import type { ReactElement } from "react"

import type { Query } from "../../lib/api"
import { todayInLisbon } from "../../lib/days"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"

const ROUTES = { payments: "transactions", movements: "movements" }

type Export = { of: keyof typeof ROUTES; selection: Query }

export function ExportButton(props: Export): ReactElement {
  const { t, refusal } = useWording()
  const download = useMutation({
    mutationFn: downloadCsv,
    onError: (error) => toast.error(t("payments.exportFailed"), { description: refusal(error) }),
  })

  return (
    <Button
      size="small"
      variant="secondary"
      isLoading={download.isPending}
      onClick={() => download.mutate(props)}
    >
      {t("payments.export")}
    </Button>
  )
}

/** Through the SDK, since a plain link would carry no token where the dashboard uses one. */
async function downloadCsv({ of, selection }: Export): Promise<void> {
  const response = await sdk.client.fetch<Response>(`/admin/sibs/${ROUTES[of]}/export`, {
    query: selection,
    headers: { accept: "text/csv" },
  })
  const link = document.createElement("a")
  link.href = URL.createObjectURL(await response.blob())
  link.download = `sibs-${of}-${todayInLisbon()}.csv`
  link.click()
  URL.revokeObjectURL(link.href)
}
