import { withClient } from "../../harness/launcher/sql"
import { largeLedger, largeShop } from "../../integration-tests/support/large-ledger"
import type { SimulatorTransaction } from "../../src/simulator"
import { defaultConfig } from "../../src/simulator/config"
import type { Store } from "./store"

/** The simulator knows the oldest open references: more than any measure has the time to poll. */
const KNOWN_TO_SIMULATOR = 5000
const AMOUNT_CENTS = 2460
const OPEN_REFERENCE = "method = 'multibanco' and state = 'pending' and deleted_at is null"

/** `size` notifications, a fifth as many paid payments and a tenth as many open references. */
export function fillLedger(databaseUrl: string, size: number): Promise<void> {
  return withClient(databaseUrl, async (client) => {
    await client.query(largeLedger(size))
    await client.query(largeShop(size))
    // Each is numbered from the oldest, and left as a Status answer of "unpaid" leaves it.
    await client.query(
      `update sibs_transaction t
          set spg_transaction_id = 'open' || numbered.n,
              merchant_transaction_id = 'merchant' || numbered.n,
              started_at = created_at, outcome = 'waiting', announced_state = 'pending'
         from (select id, row_number() over (order by id) as n
                 from sibs_transaction where ${OPEN_REFERENCE}) numbered
        where t.id = numbered.id`
    )
  })
}

/** The account exists only once a store has started on the database. */
export async function adoptLedger(store: Store): Promise<void> {
  await store.sql(
    `update sibs_transaction set account_id = (select id from sibs_account limit 1)
      where ${OPEN_REFERENCE}`
  )
  await store.sql("vacuum analyze")
  await store.sql("checkpoint")
}

/** Makes the check of the oldest open references due, or of all of them, and gives their ids. */
export async function makeOverdue(store: Store, count: number | "all"): Promise<string[]> {
  const rows = await store.sql<{ id: string }>(
    `update sibs_transaction set due_at = created_at
      where id in (select id from sibs_transaction where ${OPEN_REFERENCE} order by id limit $1
                      for update)
      returning id`,
    [count === "all" ? null : count]
  )
  return rows.map(({ id }) => id)
}

export async function postponeOverdue(store: Store): Promise<void> {
  // Locked in the workers' order, or it could deadlock with them.
  await store.sql(
    `update sibs_transaction set due_at = now() + interval '1 day'
      where id in (select id from sibs_transaction where ${OPEN_REFERENCE} and due_at <= now()
                    order by id for update)`
  )
}

/** The ledger's open references, as the simulator's books have them. */
export function openReferences(): SimulatorTransaction[] {
  const { terminalId, multibancoEntity } = defaultConfig()
  const now = new Date().toISOString()
  const deadline = new Date(Date.now() + 3 * 24 * 60 * 60 * 1000).toISOString()

  return Array.from({ length: KNOWN_TO_SIMULATOR }, (_, index) => ({
    id: `open${index + 1}`,
    merchantTransactionId: `merchant${index + 1}`,
    terminalId,
    signature: "",
    foreign: false,
    paymentType: "PREF",
    offeredMethods: ["REFERENCE"],
    method: "REFERENCE",
    state: "pending",
    code: null,
    amountCents: AMOUNT_CENTS,
    capturedCents: 0,
    refundedCents: 0,
    releasedCents: 0,
    phone: null,
    entity: multibancoEntity,
    reference: String(index + 1).padStart(9, "0"),
    referenceDeadline: deadline,
    deadline,
    createdAt: now,
    changedAt: now,
    checkoutRequest: null,
    operations: [],
  }))
}
