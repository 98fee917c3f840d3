/** The tables of mandates and saved cards. Part of the page's script, whose helpers it uses. */
export const SAVED_SCRIPT = `
function mandateActionsFor({ id, state }) {
  const move = (label, action, className = "") => buttonsOn(id)(label, "changeMandate", className, { action })
  const limit = amountInput("Monthly limit in euros", "Limit")
  const withLimit = (label, action, className) =>
    element("button", { className, onclick: () => commandWithCents("changeMandate", { id, action }, "limitCents", limit.value) }, label)

  if (state === "pending") {
    return [limit, withLimit("Approve", "approve", "primary"), move("Refuse", "refuse"), move("Ignore", "ignore")]
  }
  if (state !== "active" && state !== "suspended") return []
  const pause = state === "active" ? move("Suspend", "suspend") : move("Reactivate", "reactivate")
  return [limit, withLimit("Set limit", "limit", ""), pause, move("Cancel", "cancel"), move("Expire", "expire")]
}

function mandateRowFor(mandate) {
  return row([
    [timeOf(mandate)],
    [mandate.phone],
    [mandate.customerName],
    [mandate.type === "ONECLICK" ? "One click" : "Subscription"],
    [euros(mandate.limitCents)],
    [badge(mandate.state)],
    mandateActionsFor(mandate),
  ])
}

function cardRowFor({ token, transactionId, maskedPAN, expireDate, state }) {
  const change = (label, to) => buttonsOn(token)(label, "changeCard", "", { state: to })
  return row([
    [element("code", {}, maskedPAN)],
    [expireDate.slice(0, 7)],
    [element("code", {}, transactionId)],
    [badge(state)],
    state === "valid" ? [change("Expire", "expired"), change("Delete at SIBS", "vanished")] : [],
  ])
}
`
