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
  return (
    <Choice
      {...chosen}
      isLabelShown
      label={t("payments.record.which")}
      options={kinds.map((value) => ({ value, label: t(`payments.record.kind.${value}`) }))}
    />
  )
}
