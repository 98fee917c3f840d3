import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type {
  SibsProblem,
  SibsProblemResolution,
  SibsProblemResponse,
} from "../../../types/problems"
import type { OperationKind, ProblemAction } from "../../../types/vocabulary"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { OPERATION_KINDS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { Choice } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { NoteInput } from "../common/inputs"
import { OperationChoice } from "../payments/operation-choice"
import { amountAtStake, meaningOf, operationOf } from "./explain"
import { OrderPicker } from "./order-picker"
import { PaymentPicker } from "./payment-picker"

const OUTCOMES = ["succeeded", "failed"] as const
/** These move money at SIBS, or remove a record. */
const DANGEROUS = ["refund", "release", "resend", "redo", "discard"]

type Answers = {
  note: string
  order_id?: string
  transaction_id?: string
  kind?: OperationKind
  outcome?: (typeof OUTCOMES)[number]
}
type Props = { problem: SibsProblem; action: ProblemAction; onClose: () => void }

export function ResolveDialog({ problem, action, onClose }: Props): ReactElement {
  const wording = useWording()
  const { t } = wording
  const [answers, setAnswers] = useState<Answers>({ note: "" })
  const answer = (more: Partial<Answers>): void => setAnswers({ ...answers, ...more })

  const resolve = useAction(
    (body: SibsProblemResolution) =>
      send<SibsProblemResponse>(`problems/${problem.id}/resolve`, body),
    {
      onSuccess: (reply) => {
        if (reply.problem.status === "resolved") toast.success(t("problems.nowResolved"))
        else toast.info(t("problems.stillOpen"))
        onClose()
      },
    }
  )

  const { likely } = problem.detail
  const resolution = resolutionOf(problem, action, answers)
  const meaning = meaningOf(problem, action)
  const values = {
    amount: amountAtStake(problem, wording),
    operation: operationOf(problem, wording),
  }
  const say = (key: string): string => t(`problems.action.${meaning}.${key}`, values)

  return (
    <FormDialog
      title={say("title")}
      description={say("description")}
      confirm={say("confirm")}
      danger={DANGEROUS.includes(meaning)}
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
          label={say("title")}
          options={OUTCOMES.map((value) => ({ value, label: say(value) }))}
          value={answers.outcome}
          onChange={(outcome) => answer({ outcome })}
        />
      )}
      {action === "record" && likely && (
        <PaymentPicker
          likelyIds={likely.map(({ sibs_transaction_id }) => sibs_transaction_id)}
          value={answers.transaction_id}
          onChange={(transaction_id) => answer({ transaction_id })}
        />
      )}
      {action === "record" && lacksKind(problem) && (
        <OperationChoice
          kinds={OPERATION_KINDS}
          value={answers.kind}
          onChange={(kind) => answer({ kind })}
        />
      )}
      <NoteInput
        isOptional={action !== "dismiss"}
        value={answers.note}
        onChange={(note) => answer({ note })}
      />
    </FormDialog>
  )
}

function lacksKind({ kind, detail }: SibsProblem): boolean {
  return kind === "changed_at_sibs" && !detail.operation
}

/** Null while the action still needs an answer. */
function resolutionOf(
  problem: SibsProblem,
  action: ProblemAction,
  answers: Answers
): SibsProblemResolution | null {
  const { order_id, transaction_id, kind, outcome } = answers
  const note = answers.note.trim() || undefined
  switch (action) {
    case "refund":
    case "retry":
    case "discard":
      return { action, note }
    case "attach":
      return order_id ? { action, order_id, note } : null
    case "confirm":
      return outcome ? { action, outcome, note } : null
    case "dismiss":
      return note ? { action, note } : null
    case "record":
      if ((problem.detail.likely && !transaction_id) || (lacksKind(problem) && !kind)) return null
      return { action, transaction_id, kind, note }
  }
}
