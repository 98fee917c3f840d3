// The demo's e-mail provider. It delivers to a table, where the shop's inbox and the tests read.
import type { Knex } from "@medusajs/framework/mikro-orm/knex"
import type {
  MedusaContainer,
  ProviderSendNotificationDTO,
  ProviderSendNotificationResultsDTO,
} from "@medusajs/framework/types"
import {
  AbstractNotificationProviderService,
  ContainerRegistrationKeys,
  ModuleProvider,
  Modules,
} from "@medusajs/framework/utils"

class InboxProvider extends AbstractNotificationProviderService {
  static override identifier = "demo-inbox"
  private readonly db: Knex

  constructor(dependencies: { [ContainerRegistrationKeys.PG_CONNECTION]: Knex }) {
    super()
    this.db = dependencies[ContainerRegistrationKeys.PG_CONNECTION]
  }

  override async send({
    to,
    template,
    content,
  }: ProviderSendNotificationDTO): Promise<ProviderSendNotificationResultsDTO> {
    const { subject = template, html = "", text = "" } = content ?? {}
    await this.db("demo_email").insert({ recipient: to, subject, html, text })
    return {}
  }
}

export async function seedInbox(container: MedusaContainer): Promise<void> {
  await container.resolve(ContainerRegistrationKeys.PG_CONNECTION).raw(
    `create table if not exists demo_email (
       id serial primary key,
       received_at timestamptz not null default now(),
       recipient text not null, subject text not null, html text not null, text text not null)`
  )
}

export default ModuleProvider(Modules.NOTIFICATION, { services: [InboxProvider] })
