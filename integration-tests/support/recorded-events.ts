import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"

export interface RecordedEvent {
  name: string
  data: unknown
}

/** Every event that the bus has delivered since the store started, oldest first. */
export class RecordedEvents {
  readonly all: RecordedEvent[] = []

  constructor(container: MedusaContainer) {
    container.resolve(Modules.EVENT_BUS).addInterceptor?.(({ name, data }) => {
      this.all.push({ name, data })
    })
  }

  /** The data of the events with this name, and with these values in it. */
  named(name: string, fields: Record<string, unknown> = {}): unknown[] {
    const wanted = expect.objectContaining(fields)
    return this.all
      .filter((event) => event.name === name && wanted.asymmetricMatch(event.data))
      .map((event) => event.data)
  }
}
