import type { ReactElement } from "react"

import { useSibs } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { CopyButton, Section } from "../common/section"
import { NoticedBadge, sibsIdOf } from "./parts"

const MOST_SHOWN = 200

export function PaymentMovements({
  transactionId,
}: {
  transactionId: string
}): ReactElement | null {
  const { t, money, lisbonTime } = useWording()
  const query = { transaction_id: transactionId, after: "start", limit: MOST_SHOWN }
  const movements = useSibs("movements", query).data?.movements ?? []
  if (movements.length === 0) return null

  return (
    <Section title={t("movements.title")}>
      {movements.map((movement) => {
        const sibsId = sibsIdOf(movement)
        return (
          <div key={movement.id} className="txt-compact-small flex flex-col gap-1 px-6 py-4">
            <div className="flex justify-between gap-4 font-medium">
              <span>{t(`movements.kind.${movement.kind}`)}</span>
              <span className="tabular-nums">{money(movement.amount, movement.currency_code)}</span>
            </div>
            <div className="text-ui-fg-subtle flex flex-wrap items-center gap-2">
              {lisbonTime(movement.happened_at)}
              <NoticedBadge of={movement} />
              {sibsId && (
                <span className="ml-auto flex items-center gap-2 [overflow-wrap:anywhere]">
                  {sibsId}
                  <CopyButton content={sibsId} label={t("fields.transactionId")} />
                </span>
              )}
            </div>
          </div>
        )
      })}
    </Section>
  )
}
