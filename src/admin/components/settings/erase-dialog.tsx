import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsErasureRequest, SibsErasureResponse } from "../../../types/erasures"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"
import { Choice, type Option } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { PhoneInput } from "../common/inputs"
import { OPTIONS_SHOWN, SearchChoice } from "../common/search-choice"

const WAYS = ["customer", "phone"] as const

export function EraseDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { t, number } = useWording()
  const [way, setWay] = useState<(typeof WAYS)[number]>("customer")
  const [customer_id, setCustomerId] = useState<string>()
  const [phone, setPhone] = useState("")
  const who = way === "customer" ? customer_id && { customer_id } : phone.trim() && { phone }

  const erase = useAction(
    (body: SibsErasureRequest) => send<SibsErasureResponse>("erasures", body),
    {
      onSuccess: ({ erasure: { payments, notifications } }) => {
        const counts = { payments: number(payments), notifications: number(notifications) }
        if (payments + notifications === 0) toast.info(t("erasure.nothing"))
        else toast.success(t("erasure.done"), { description: t("erasure.counts", counts) })
        onClose()
      },
    }
  )

  return (
    <FormDialog
      danger
      title={t("erasure.label")}
      description={t("erasure.description")}
      confirm={t("erasure.confirm")}
      ready={Boolean(who)}
      action={erase}
      onSubmit={() => who && erase.mutate(who)}
      onClose={onClose}
    >
      <Choice
        label={t("erasure.label")}
        options={WAYS.map((value) => ({ value, label: t(`erasure.by.${value}`) }))}
        value={way}
        onChange={setWay}
      />
      {way === "phone" ? (
        <PhoneInput value={phone} onChange={setPhone} />
      ) : (
        <SearchChoice
          label={t("fields.customer")}
          placeholder={t("erasure.findCustomer")}
          nothingFound={t("erasure.noCustomer")}
          cacheKey={["customers"]}
          search={searchCustomers}
          value={customer_id}
          onChange={setCustomerId}
        />
      )}
    </FormDialog>
  )
}

async function searchCustomers(q: string): Promise<Option[]> {
  const { customers } = await sdk.admin.customer.list({
    ...(q && { q }),
    order: "-created_at",
    limit: OPTIONS_SHOWN,
  })
  return customers.map(({ id, email, first_name, last_name }) => ({
    value: id,
    label: email,
    hint: [first_name, last_name].filter(Boolean).join(" "),
  }))
}
