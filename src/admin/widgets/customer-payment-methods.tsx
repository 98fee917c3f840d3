import { defineWidgetConfig } from "@medusajs/admin-sdk"
import type { ReactElement } from "react"

import { Section } from "../components/common/section"
import { SavedMethod } from "../components/saved/saved-method"
import { useSibs } from "../lib/api"
import { useWording } from "../lib/wording"

type Props = { data: { id: string } }

export default function CustomerPaymentMethodsWidget({ data }: Props): ReactElement | null {
  const { t } = useWording()
  // Each read makes the server ask SIBS about the customer's mandates, so this one does not poll.
  const query = useSibs("payment-methods", { customer_id: data.id }, { refetchInterval: false })
  const methods = query.data?.payment_methods ?? []
  if (methods.length === 0) return null

  return (
    <Section title={t("saved.title")} hint={t("name")}>
      <ul className="divide-y">
        {methods.map((saved) => (
          <SavedMethod key={saved.id} saved={saved} />
        ))}
      </ul>
    </Section>
  )
}

export const config = defineWidgetConfig({
  zone: "customer.details.side.after",
  id: "sibs-customer-payment-methods",
})
