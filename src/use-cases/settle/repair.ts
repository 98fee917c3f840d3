import type { RepairStep } from "../../domain/orders/steps"
import type { Services } from "../services"

/** Changes one of Medusa's records, and says so in the payment's timeline. */
export async function repair(services: Services, orderId: string, step: RepairStep): Promise<void> {
  const id = await change(services, orderId, step)
  if (step.attempt_id) await services.ledger.settlements.noteRepair(step.attempt_id, step.type, id)
}

async function change({ medusa }: Services, orderId: string, step: RepairStep): Promise<string> {
  switch (step.type) {
    case "discard_record":
      await medusa.discardRecord(step.record)
      return step.record.id
    case "enter_record":
      await medusa.enterRecord(orderId, step.record, step.credit_cents)
      return step.record.id
    case "remove_entry":
      await medusa.removeEntry(step.entry)
      return step.entry.id
    case "offset_entry":
      await medusa.offsetEntry(orderId, step.entry)
      return step.entry.id
    case "cancel_change":
      await medusa.cancelChange(step.id)
      return step.id
  }
}
