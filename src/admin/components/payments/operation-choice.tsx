import { Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { OperationKind } from "../../../types/vocabulary"
import { useWording } from "../../lib/wording"
import { Choice } from "../common/choice"

type Props = {
  kinds: OperationKind[]
  value: OperationKind | undefined
  onChange: (kind: OperationKind) => void
}

export function OperationChoice({ kinds, ...chosen }: Props): ReactElement {
  const { t } = useWording()
  const label = t("payments.record.which")
  return (
    <div className="flex flex-col gap-2">
      <Text size="small" leading="compact" weight="plus">
        {label}
      </Text>
      <Choice
        {...chosen}
        label={label}
        options={kinds.map((value) => ({ value, label: t(`payments.record.kind.${value}`) }))}
      />
    </div>
  )
}
