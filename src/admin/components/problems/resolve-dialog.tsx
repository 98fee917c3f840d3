import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"
import { useNavigate } from "react-router-dom"

import type { SibsProblem, SibsProblemResponse } from "../../../types/problems"
import type { OperationKind, ProblemAction } from "../../../types/vocabulary"
import { readAmount } from "../../lib/amounts"
import { useMoneyAction } from "../../lib/money-action"
import { OPERATION_KINDS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { Choice } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { AmountInput, NoteInput } from "../common/inputs"
import { pathOfOrder } from "../common/links"
import { DebtChoice } from "../payments/debt-choice"
import { OperationChoice } from "../payments/operation-choice"
import { amountAtStake, operationOf } from "./explain"
import { OrderPicker } from "./order-picker"
import { PaymentPicker } from "./payment-picker"

const OUTCOMES = ["succeeded", "failed"] as const
/** The meanings that move money at SIBS. */
const SENDING = ["refund", "release", "resend", "redo"]

type Answers = {
  note?: string
  amount?: string
  order_id?: string
  transaction_id?: string
  kind?: OperationKind
  outcome?: (typeof OUTCOMES)[number]
  keep_debt?: boolean
}
type Props = { problem: SibsProblem; action: ProblemAction; onClose: () => void }

export function ResolveDialog({ action, onClose, ...live }: Props): ReactElement {
  const wording = useWording()
  const { t } = wording
  const navigate = useNavigate()
  const [answers, setAnswers] = useState<Answers>({})
  const answer = (more: Answers): void => setAnswers({ ...answers, ...more })
  const [resolve, problem] = useMoneyAction(live.problem, (reply: SibsProblemResponse) => {
    const { status, order_id, order_number: number, order_is_draft, detail } = reply.problem
    if (detail.cart_id && order_id && (action === "place" || action === "retry")) {
      toast.success(t(order_is_draft ? "problems.draftMade" : "problems.orderMade", { number }))
      void navigate(pathOfOrder(reply.problem))
    } else if (action === "place") toast.info(t("problems.orderToCome"))
    else if (status === "resolved") toast.success(t("problems.nowResolved"))
    else toast.info(t(isPart ? "problems.partRefunded" : "problems.stillOpen"))
    onClose()
  })

  const { detail } = problem
  const meaning = problem.meanings[action] ?? action
  const operation = detail.operation ?? answers.kind
  const asks = {
    order: action === "attach",
    outcome: action === "confirm",
    payment: action === "record" && detail.likely !== undefined,
    kind: meaning === "record" && !detail.operation,
    amount: meaning === "record" && detail.amount === undefined,
    part: meaning === "refund",
    // A hold that is let go leaves its sum owed in any case.
    debt:
      (problem.order_id !== null || detail.likely !== undefined) &&
      (meaning === "recordReturn"
        ? !detail.is_hold
        : meaning === "record" && operation === "refund"),
  }
  const amountText = answers.amount ?? (asks.part ? wording.decimal(detail.amount ?? 0) : "")
  const typedAmount = readAmount(amountText)
  const isPart = asks.part && typedAmount !== detail.amount
  const note = answers.note?.trim() || undefined
  const needed = {
    ...(asks.order && { order_id: answers.order_id }),
    ...(asks.outcome && { outcome: answers.outcome }),
    ...(asks.payment && { transaction_id: answers.transaction_id }),
    ...(asks.kind && { kind: answers.kind }),
    ...(asks.amount && { amount: typedAmount ?? undefined }),
    ...(isPart && {
      amount: typedAmount && typedAmount < (detail.amount ?? 0) ? typedAmount : undefined,
    }),
    ...(asks.debt && { keep_debt: answers.keep_debt }),
    ...(action === "dismiss" && { note }),
  }
  const namesSum = ["record", "attach", "place"].includes(action) || SENDING.includes(meaning)
  const body = {
    action,
    note,
    ...needed,
    expected_amount: namesSum && !isPart ? detail.amount : undefined,
  }

  const values = {
    number: problem.order_number,
    amount: typedAmount ? wording.money(typedAmount) : amountAtStake(problem, wording),
    operation: operationOf(problem, wording),
  }
  const say = (key: string): string => t(`problems.action.${meaning}.${key}`, values)

  return (
    <FormDialog
      title={say("title")}
      description={say("description")}
      confirm={say(asks.amount && !typedAmount ? "label" : "confirm")}
      danger={SENDING.includes(meaning) || action === "discard"}
      ready={!Object.values<unknown>(needed).includes(undefined)}
      action={resolve}
      onSubmit={() => resolve.mutate([`problems/${problem.id}/resolve`, body])}
      onClose={onClose}
    >
      {asks.order && (
        <OrderPicker
          suggestedId={problem.kind === "amount_mismatch" ? problem.order_id : null}
          amount={detail.amount}
          value={answers.order_id}
          onChange={(order_id) => answer({ order_id })}
        />
      )}
      {asks.outcome && (
        <Choice
          label={say("title")}
          options={OUTCOMES.map((value) => ({ value, label: say(value) }))}
          value={answers.outcome}
          onChange={(outcome) => answer({ outcome })}
        />
      )}
      {asks.payment && (
        <PaymentPicker
          // An earlier release stored several guesses.
          onlyId={detail.likely?.length === 1 ? detail.likely[0]?.sibs_transaction_id : undefined}
          value={answers.transaction_id}
          onChange={(transaction_id) => answer({ transaction_id })}
        />
      )}
      {asks.kind && (
        <OperationChoice
          kinds={OPERATION_KINDS}
          value={answers.kind}
          onChange={(kind) => answer({ kind })}
        />
      )}
      {(asks.amount || asks.part) && (
        <AmountInput
          value={amountText}
          most={detail.amount}
          hint={isPart && problem.actions.includes("attach") ? t("problems.partHint") : undefined}
          onChange={(amount) => answer({ amount })}
        />
      )}
      {asks.debt && (
        <DebtChoice keepsDebt={answers.keep_debt} onChange={(keep_debt) => answer({ keep_debt })} />
      )}
      <NoteInput
        isOptional={action !== "dismiss"}
        value={answers.note ?? ""}
        onChange={(note) => answer({ note })}
      />
    </FormDialog>
  )
}
