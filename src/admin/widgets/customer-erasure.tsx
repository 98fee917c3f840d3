import { defineWidgetConfig } from "@medusajs/admin-sdk"
import type { ReactElement } from "react"

import { DialogButton } from "../components/common/dialog-button"
import { Section } from "../components/common/section"
import { EraseDialog } from "../components/settings/erase-dialog"
import { useWording } from "../lib/wording"

export default function CustomerErasureWidget({ data }: { data: { id: string } }): ReactElement {
  const { t } = useWording()
  return (
    <Section
      title={t("erasure.title")}
      hint={t("name")}
      actions={
        <DialogButton label={t("erasure.label")}>
          {(close) => <EraseDialog customerId={data.id} onClose={close} />}
        </DialogButton>
      }
    />
  )
}

export const config = defineWidgetConfig({
  zone: "customer.details.side.after",
  id: "sibs-customer-erasure",
})
