import type { ReactElement } from "react"

import { useWording } from "../../lib/wording"
import { Choice } from "../common/choice"

const DEBTS = ["keep", "forgive"] as const

type Props = { keepsDebt: boolean | undefined; onChange: (keepsDebt: boolean) => void }

export function DebtChoice({ keepsDebt, onChange }: Props): ReactElement {
  const { t } = useWording()
  return (
    <Choice
      isLabelShown
      label={t("problems.debt.question")}
      options={DEBTS.map((value) => ({
        value,
        label: t(`problems.debt.${value}.label`),
        hint: t(`problems.debt.${value}.hint`),
      }))}
      value={keepsDebt === undefined ? undefined : keepsDebt ? "keep" : "forgive"}
      onChange={(debt) => onChange(debt === "keep")}
    />
  )
}
