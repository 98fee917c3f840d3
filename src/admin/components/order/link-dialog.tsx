import { Input, Prompt } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsOrderPayment } from "../../../types/orders"
import { useWording } from "../../lib/wording"
import { CopyButton } from "../common/section"

type Props = { payment: SibsOrderPayment; onClose: () => void }

export function LinkDialog({ payment, onClose }: Props): ReactElement {
  const { t, money, dateTime } = useWording()
  const { pay_url, next_amount, retry_until } = payment
  const label = t("order.link.label")

  return (
    <Prompt open onOpenChange={onClose}>
      <Prompt.Content className="max-w-[480px]">
        <Prompt.Header>
          <Prompt.Title>{t("order.link.title", { amount: money(next_amount) })}</Prompt.Title>
          <Prompt.Description>
            {t("order.link.description")}{" "}
            {retry_until && t("order.link.lasts", { date: dateTime(retry_until) })}
          </Prompt.Description>
        </Prompt.Header>
        <div className="grid grid-cols-[1fr_auto] items-center gap-2 px-6 pt-4">
          <Input
            readOnly
            aria-label={label}
            value={pay_url}
            onFocus={({ target }) => target.select()}
          />
          <CopyButton content={pay_url} label={label} />
        </div>
        <Prompt.Footer>
          <Prompt.Cancel>{t("common.close")}</Prompt.Cancel>
        </Prompt.Footer>
      </Prompt.Content>
    </Prompt>
  )
}
