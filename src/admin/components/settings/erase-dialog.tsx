import { Hint, toast } from "@medusajs/ui"
import { useQuery } from "@tanstack/react-query"
import { type ReactElement, useState } from "react"

import type { SibsErasurePreviewResponse, SibsErasureRequest } from "../../../types/erasures"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"
import { Choice, type Option } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { PhoneInput } from "../common/inputs"
import { Loading } from "../common/loaded"
import { OPTIONS_SHOWN, SearchChoice } from "../common/search-choice"

const WAYS = ["customer", "phone"] as const
const COUNTS = ["payments", "orders", "guest_orders", "payment_methods"] as const
/** The fewest that a whole mobile number has. */
const PHONE_DIGITS = 9

/** Without a `customerId`, it asks whom to erase. */
type Props = { customerId?: string; onClose: () => void }

export function EraseDialog({ customerId, onClose }: Props): ReactElement {
  const { t, number, refusal } = useWording()
  const [way, setWay] = useState<(typeof WAYS)[number]>("customer")
  const [customer_id, setCustomerId] = useState(customerId)
  const [phone, setPhone] = useState("")
  const isWhole = phone.replace(/\D/g, "").length >= PHONE_DIGITS
  const who = way === "customer" ? customer_id && { customer_id } : isWhole && { phone }

  const { data, error, isLoading } = useQuery({
    queryKey: ["sibs-erasure", who],
    queryFn: () => send<SibsErasurePreviewResponse>("erasures/preview", who || {}),
    enabled: Boolean(who),
    retry: false,
    gcTime: 0,
  })
  const erase = useAction((body: SibsErasureRequest) => send("erasures", body), {
    onSuccess: () => {
      const counts = COUNTS.filter((name) => data?.preview[name]).map(
        (name) => `${t(`erasure.count.${name}`)}: ${number(data?.preview[name] ?? 0)}.`
      )
      toast.success(t("erasure.done"), { description: counts.join(" ") })
      onClose()
    },
  })

  return (
    <FormDialog
      danger
      title={t("erasure.label")}
      description={t("erasure.description")}
      confirm={t("erasure.confirm")}
      ready={data !== undefined}
      action={erase}
      onSubmit={() => who && erase.mutate(who)}
      onClose={onClose}
    >
      {!customerId && (
        <Choice
          label={t("erasure.label")}
          options={WAYS.map((value) => ({ value, label: t(`erasure.by.${value}`) }))}
          value={way}
          onChange={setWay}
        />
      )}
      {way === "phone" && <PhoneInput value={phone} onChange={setPhone} />}
      {way === "customer" && !customerId && (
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
      {isLoading && <Loading />}
      {error && <Hint variant="error">{refusal(error)}</Hint>}
      {data && <Preview preview={data.preview} />}
    </FormDialog>
  )
}

function Preview({ preview }: SibsErasurePreviewResponse): ReactElement {
  const { t, number } = useWording()
  const found = COUNTS.filter((name) => preview[name] > 0)
  return (
    <div role="status" className="txt-compact-small flex flex-col gap-2">
      <span className="font-medium">
        {t(found.length > 0 ? "erasure.covers" : "erasure.nothing")}
      </span>
      {found.map((name) => (
        <div key={name} className="text-ui-fg-subtle flex justify-between gap-4">
          <span>{t(`erasure.count.${name}`)}</span>
          <span className="tabular-nums">{number(preview[name])}</span>
        </div>
      ))}
    </div>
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
