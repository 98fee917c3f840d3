import { Button, toast } from "@medusajs/ui"
import { useMutation } from "@tanstack/react-query"
import type { ReactElement } from "react"

import type { Query } from "../../lib/api"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"

export function ExportButton({ selection }: { selection: Query }): ReactElement {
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
      onClick={() => download.mutate(selection)}
    >
      {t("payments.export")}
    </Button>
  )
}

/** Through the SDK, since a plain link would carry no token where the dashboard uses one. */
async function downloadCsv(query: Query): Promise<void> {
  const response = await sdk.client.fetch<Response>("/admin/sibs/transactions/export", {
    query,
    headers: { accept: "text/csv" },
  })
  const link = document.createElement("a")
  link.href = URL.createObjectURL(await response.blob())
  // Swedish writes the local day as 2026-03-01.
  link.download = `sibs-payments-${new Date().toLocaleDateString("sv-SE")}.csv`
  link.click()
  URL.revokeObjectURL(link.href)
}
