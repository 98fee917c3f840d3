import { container } from "@medusajs/framework"
import type { Logger } from "@medusajs/framework/types"
import { ContainerRegistrationKeys } from "@medusajs/framework/utils"

import { type Credentials, credentialsOf } from "../domain/accounts/config"
import { type Medusa, openMedusa } from "../medusa"
import { resolveSibs, type SibsModuleService } from "../modules/sibs"
import { Gateway } from "../spg/gateway"

/** All that a use case can reach: our tables, Medusa's modules, SIBS, and the time. */
export type Services = {
  ledger: SibsModuleService
  medusa: Medusa
  spg: Gateway
  clock: SibsModuleService["clock"]
  logger: Logger
}

const opened = new WeakMap<SibsModuleService, Services>()

/** From the application's container, since work outlives the request or job that starts it. */
export function services(): Services {
  const ledger = resolveSibs(container)
  const known = opened.get(ledger) ?? open(ledger)
  opened.set(ledger, known)
  return known
}

function open(ledger: SibsModuleService): Services {
  const { settings, counters, clock } = ledger

  async function findCredentials(id: string): Promise<Credentials> {
    // Another process may have saved it a moment ago.
    const credentials =
      credentialsOf(await settings.current(), id) ?? credentialsOf(await settings.current(0), id)
    if (!credentials) throw new Error(`The SIBS account ${id} is missing.`)
    return credentials
  }

  return {
    ledger,
    medusa: openMedusa(container),
    spg: new Gateway(
      findCredentials,
      (name) => counters.count(name),
      () => clock.now()
    ),
    clock,
    logger: container.resolve(ContainerRegistrationKeys.LOGGER),
  }
}
