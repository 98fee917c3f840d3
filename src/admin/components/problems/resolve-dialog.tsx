import { Label, Textarea, toast } from "@medusajs/ui"
import { type ReactElement, useId, useState } from "react"

import type { ProblemAction } from "../../../types/vocabulary"
import type {
  SibsProblem,
  SibsProblemResolution,
  SibsProblemResponse,
} from "../../../types/problems"
import { Choice } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { post, useAction } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { amountAtStake } from "./explain"
import { OrderPicker } from "./order-picker"

const OUTCOMES = ["succeeded", "failed"] as const

type Answers = { note?: string; order_id?: string; outcome?: (typeof OUTCOMES)[number] }
type Props = { problem: SibsProblem; action: ProblemAction; onClose: () => void }

export function ResolveDialog({ problem, action, onClose }: Props): ReactElement {
  const wording = useWording()
  const { t } = wording
  const noteId = useId()
  const [answers, setAnswers] = useState<Answers>({})
  const answer = (more: Answers): void => setAnswers({ ...answers, ...more })

  const resolve = useAction(
    (body: SibsProblemResolution) =>
      post<SibsProblemResponse>(`problems/${problem.id}/resolve`, body),
    {
      onSuccess: (reply) => {
        if (reply.problem.status === "resolved") toast.success(t("problems.nowResolved"))
        else toast.info(t("problems.stillOpen"))
        onClose()
      },
    }
  )

  const resolution = resolutionOf(action, answers)
  const values = { amount: amountAtStake(problem, wording) }
  // Retrying a failed refund sends money, and must say so.
  const resends = action === "retry" && problem.kind === "refund_failed"
  const words = `problems.action.${resends ? "resend" : action}`

  return (
    <FormDialog
      title={t(`${words}.title`, values)}
      description={t(`${words}.description`, values)}
      confirm={t(`${words}.confirm`, values)}
      danger={action === "refund" || resends}
      ready={resolution !== null}
      action={resolve}
      onSubmit={() => resolution && resolve.mutate(resolution)}
      onClose={onClose}
    >
      {action === "attach" && (
        <OrderPicker
          suggestedId={problem.kind === "amount_mismatch" ? problem.order_id : null}
          value={answers.order_id}
          onChange={(order_id) => answer({ order_id })}
        />
      )}
      {action === "confirm" && (
        <Choice
          label={t(`${words}.title`, values)}
          options={OUTCOMES.map((value) => ({ value, label: t(`problems.outcome.${value}`) }))}
          value={answers.outcome}
          onChange={(outcome) => answer({ outcome })}
        />
      )}
      <div className="flex flex-col gap-2">
        <Label htmlFor={noteId} size="small" weight="plus">
          {t(action === "dismiss" ? "problems.note" : "problems.optionalNote")}
        </Label>
        <Textarea
          id={noteId}
          maxLength={1000}
          onChange={({ target }) => answer({ note: target.value })}
        />
      </div>
    </FormDialog>
  )
}

/** Null while the action still needs an answer. */
function resolutionOf(action: ProblemAction, answers: Answers): SibsProblemResolution | null {
  const { order_id, outcome } = answers
  const note = answers.note?.trim() || undefined
  switch (action) {
    case "refund":
    case "retry":
      return { action, note }
    case "attach":
      return order_id ? { action, order_id, note } : null
    case "confirm":
      return outcome ? { action, outcome, note } : null
    case "dismiss":
      return note ? { action, note } : null
  }
}
