import type { FaultRule } from "../faults/rules"
import { SAVED_SCRIPT } from "./saved-script"

const SWITCHES: Record<string, FaultRule> = {
  "Drop webhooks": { call: "webhook", effect: "drop" },
  "Send webhooks three times": { call: "webhook", effect: "duplicate", copies: 3 },
  "Delay webhooks by 20 s": { call: "webhook", effect: "delay", ms: 20_000 },
  "Reorder webhooks": { call: "webhook", effect: "reorder", ms: 20_000, probability: 0.5 },
  "Status answers 503": { call: "status", effect: "http", status: 503 },
  "Status hangs": { call: "status", effect: "hang" },
  "Checkout answers 503": { call: "checkout", effect: "http", status: 503 },
  "Lose replies to MB WAY pushes": { call: "purchase", effect: "lose-reply" },
  "Lose replies to refunds": { call: "refund", effect: "lose-reply" },
  "Decline refunds after Success": { call: "refund", effect: "decline-later" },
  "Refuse refunds": { call: "refund", effect: "refuse", code: "E0531" },
}

/** Builds the page from text nodes only, so nothing that a client sent can become markup. */
export const DASHBOARD_SCRIPT = `"use strict";
const SWITCHES = Object.entries(${JSON.stringify(SWITCHES)})
const METHODS = { MBWAY: "MB WAY", REFERENCE: "Multibanco", CARD: "Card" }
const UNREACHABLE = "The simulator does not answer."
const byId = (id) => document.getElementById(id)
const euros = (cents) => (cents / 100).toLocaleString("en-IE", { style: "currency", currency: "EUR" })
const timeOf = ({ createdAt }) => new Date(createdAt).toLocaleTimeString("en-GB")
const badge = (state, code) => element("span", { className: "state " + state }, code ? state + " " + code : state)
const note = (text) => element("div", { className: "note" }, text)
const row = (cells) => element("tr", {}, ...cells.map((children) => element("td", {}, ...children)))
const amountInput = (ariaLabel, placeholder) => element("input", { ariaLabel, placeholder, inputMode: "decimal" })
const shown = {}
let commandsRunning = 0

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties)
  node.append(...children)
  return node
}

async function control(name, input = {}) {
  const response = await fetch("/control/" + name, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(input),
  })
  const result = await response.json()
  if (!response.ok) throw new Error(result.message)
  return result
}

async function command(name, input) {
  byId("error").textContent = ""
  commandsRunning++
  await control(name, input).catch((error) => (byId("error").textContent = error.message))
  commandsRunning--
  await refresh()
}

function buttonsOn(id) {
  return (label, name, className, options) =>
    element("button", { className, onclick: () => command(name, { id, ...options }) }, label)
}

function backofficeActionsFor(transaction) {
  const { id, state, method, paymentType, amountCents, capturedCents, refundedCents, releasedCents } = transaction
  const amount = amountInput("Amount in euros", "All")
  const operate = (kind) =>
    commandWithCents("backoffice", { id, kind, namesOriginal: namingBox.checked }, "amountCents", amount.value)
  const operation = (label, kind) => element("button", { onclick: () => operate(kind) }, label)
  const reverse = buttonsOn(id)("Reverse", "reverse", "")

  if (method === "REFERENCE" && state === "pending") return [operation("Cancel", "cancellation")]
  if (state !== "paid" && state !== "authorized") return []
  const isHeld = paymentType === "AUTH" && capturedCents + releasedCents < amountCents
  const operations = [
    ...(isHeld ? [operation("Capture", "capture"), operation("Cancel", "cancellation")] : []),
    ...(refundedCents < capturedCents ? [operation("Refund", "refund")] : []),
  ]
  return operations.length > 0 ? [amount, ...operations, reverse] : []
}

function commandWithCents(name, input, field, typed) {
  const text = typed.replace(/[€\\s]/g, "").replace(",", ".")
  if (!/^(\\d+(\\.\\d\\d?)?)?$/.test(text)) {
    byId("error").textContent = "Type an amount such as 10.50, or leave it empty."
    return
  }
  return command(name, { ...input, [field]: text ? Math.round(text * 100) : undefined })
}

function actionsFor({ id, method, state, offeredMethods }) {
  const button = buttonsOn(id)

  if (method === "REFERENCE" && state === "pending") {
    return [button("Pay", "payReference", "primary"), button("Expire", "expire", "")]
  }
  if (method === "REFERENCE" && (state === "expired" || state === "canceled")) {
    return [button("Pay anyway", "payReference", "", { force: true })]
  }
  const awaitsCard = state === "created" && offeredMethods.includes("CARD")
  if (state === "pending" || state === "timeout" || awaitsCard) {
    // With no code, a declined push reads as one that nobody answered in time.
    const refusal = method === "MBWAY" ? { code: "10.106.0001" } : {}
    return [button("Approve", "approve", "primary"), button("Decline", "decline", "", refusal)]
  }
  return []
}

function rowFor(transaction) {
  const { id, method, state, code, phone, entity, reference, amountCents, refundedCents } = transaction
  const saved = transaction.mandateId ? "By mandate" : transaction.agreementId ? "By agreement" : ""
  const detail = reference ? entity + " · " + reference.match(/.{3}/g).join(" ") : (phone ?? saved)
  const moved = [
    [transaction.paymentType === "AUTH" ? transaction.capturedCents : 0, "captured"],
    [transaction.releasedCents, "released"],
    [refundedCents, "refunded"],
  ]
  return row([
    [timeOf(transaction)],
    [element("code", { title: transaction.merchantTransactionId }, id), note("Terminal " + transaction.terminalId)],
    [(method ? [method] : transaction.offeredMethods).map((name) => METHODS[name]).join(", "), note(detail)],
    [euros(amountCents), ...moved.filter(([cents]) => cents > 0).map(([cents, how]) => note(euros(cents) + " " + how))],
    [badge(state, code)],
    actionsFor(transaction),
    backofficeActionsFor(transaction),
  ])
}
${SAVED_SCRIPT}
function showRows(name, items, toRow) {
  // Redrawing an unchanged table would take the keyboard's focus away.
  if (shown[name] === JSON.stringify(items)) return
  shown[name] = JSON.stringify(items)
  byId(name).replaceChildren(...items.map(toRow))
  byId(name + "-section")?.toggleAttribute("hidden", items.length === 0)
}

function showFaults(faults, config) {
  SWITCHES.forEach(([, rule], index) => {
    const active = faults.find((fault) => Object.keys(rule).every((key) => fault.rule[key] === rule[key]))
    boxes[index].checked = Boolean(active)
    boxes[index].onchange = () => (active ? command("clearFaults", { id: active.id }) : command("addFault", rule))
  })
  lagBox.checked = config.statusLagMs > 0
}

async function refresh() {
  try {
    const [transactions, mandates, cards, faults, config, stats] = await Promise.all([
      control("listTransactions", { limit: 50 }),
      control("listMandates", { limit: 10 }),
      control("listCards"),
      control("listFaults"),
      control("configure"),
      control("stats"),
    ])
    if (byId("error").textContent === UNREACHABLE) byId("error").textContent = ""
    if (commandsRunning === 0) showFaults(faults, config)
    byId("summary").textContent =
      (stats.transactions ? "The latest " + transactions.length + " of " + stats.transactions : "None yet") +
      ". Webhooks go to " + (config.webhookUrl ?? "no address") +
      "; " + (stats.webhooks.sending + stats.webhooks.waiting + stats.webhooks.held) + " still to deliver."

    showRows("transactions", transactions, rowFor)
    showRows("mandates", mandates, mandateRowFor)
    showRows("cards", cards.slice(0, 10), cardRowFor)
  } catch {
    byId("error").textContent = UNREACHABLE
  }
}

function addSwitch(label) {
  const box = element("input", { type: "checkbox" })
  byId("faults").append(element("label", {}, box, label))
  return box
}

const boxes = SWITCHES.map(([label]) => addSwitch(label))
const lagBox = addSwitch("Status lags by 15 s")
lagBox.onchange = () => command("configure", { statusLagMs: lagBox.checked ? 15000 : 0 })
const namingBox = addSwitch("Backoffice names the original")
refresh()
setInterval(refresh, 1000)
`
