import { z } from "@medusajs/framework/zod"
import { credentialsSchema, type SimulatorCredentials } from "./config"
import { Refusal } from "./refusal"

/** All terminals share the client id. One with no webhook key uses the first terminal's. */
export const terminalSchema = z
  .strictObject(credentialsSchema.shape)
  .omit({ clientId: true })
  .partial({ webhookKey: true })

export type Terminal = z.infer<typeof terminalSchema>

/** The merchant's terminals: the one that the options describe, and any further ones. */
export class Terminals {
  private readonly byId = new Map<number, Terminal>()

  constructor(
    private readonly first: () => SimulatorCredentials,
    restored: Terminal[]
  ) {
    for (const terminal of restored) this.byId.set(terminal.terminalId, terminal)
  }

  get further(): Terminal[] {
    return [...this.byId.values()]
  }

  get all(): SimulatorCredentials[] {
    const { terminalId, clientId, bearerToken, webhookKey, multibancoEntity } = this.first()
    const first = { terminalId, clientId, bearerToken, webhookKey, multibancoEntity }
    const further = this.further.map((own) => ({
      ...own,
      clientId,
      webhookKey: own.webhookKey ?? webhookKey,
    }))
    return [first, ...further]
  }

  find(id: number): SimulatorCredentials | undefined {
    return this.all.find(({ terminalId }) => terminalId === id)
  }

  /** For a terminal that the merchant does not have, the first one's. */
  credentialsOf(id: number): SimulatorCredentials {
    return this.find(id) ?? this.first()
  }

  /** Adds a further terminal, or changes the given fields of one. */
  save(given: Partial<Terminal>): Terminal {
    const terminalId = given.terminalId ?? Math.max(...this.all.map((each) => each.terminalId)) + 1
    const terminal = terminalSchema.parse({
      terminalId,
      bearerToken: `simulator-bearer-token-${terminalId}`,
      multibancoEntity: String(90_000 + (terminalId % 9_999)),
      ...this.byId.get(terminalId),
      ...given,
    })
    if (terminalId === this.first().terminalId) {
      throw new Refusal(409, `${terminalId} is the first terminal: change it with configure`)
    }
    const owner = this.all.find(({ bearerToken }) => bearerToken === terminal.bearerToken)
    if (owner && owner.terminalId !== terminalId) {
      throw new Refusal(409, `Terminal ${owner.terminalId} has that bearerToken already`)
    }
    this.byId.set(terminalId, terminal)
    return terminal
  }
}
