// Springs the traps in `chaos_trap` on a cart's completion, and notes how far each gets.
const { WorkflowManager } = require("@medusajs/framework/orchestration")
const { completeCartWorkflowId } = require("@medusajs/medusa/core-flows")

const FIRST_STEP = "acquire-lock-step"
/** Stock, codes and links are all written before the first. The provider has answered by the second. */
const MILESTONES = {
  "authorize-payment-session-step": "at_payment",
  "add-order-transaction": "finished",
}

const loseConnection = (db) => db.raw("select pg_terminate_backend(pg_backend_pid())")
const FATES = {
  // The story then kills this process, or stops PostgreSQL.
  death: () => new Promise(() => undefined),
  outage: (db) => db.raw("select pg_sleep(45)"),
  cut: loseConnection,
}

const steps = WorkflowManager.getWorkflow(completeCartWorkflowId).handlers_
/** By the workflow's transaction, so that a completion costs one more query and not one a step. */
const traps = new Map()

for (const [name, { invoke, compensate }] of steps) {
  steps.set(name, {
    invoke: async (call) => (await before(name, call), invoke(call)),
    compensate: compensate && (async (call) => (await beforeUndoing(name, call), compensate(call))),
  })
}

async function before(step, { container, payload, transaction }) {
  const db = container.resolve("__pg_connection__")
  const armed = () => db("chaos_trap").where({ cart_id: payload.id, sprung_in: null })
  if (step === FIRST_STEP) traps.set(transaction.transactionId, await armed().first())

  const trap = traps.get(transaction.transactionId)
  if (trap && !steps.has(trap.step)) throw new Error(`A completion has no step ${trap.step}.`)
  if (trap?.step === step && (await armed().update({ sprung_in: process.env.CHAOS_MEMBER }))) {
    await FATES[trap.fate](db)
  }
  if (MILESTONES[step]) {
    const linked = "select order_id, ? from order_cart where cart_id = ? and deleted_at is null"
    await db.raw(`insert into chaos_milestone ${linked}`, [MILESTONES[step], payload.id])
  }
}

async function beforeUndoing(step, { container, transaction }) {
  if (traps.get(transaction.transactionId)?.not_undone !== step) return
  await loseConnection(container.resolve("__pg_connection__"))
}
