import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { ADMIN_LOGIN } from "./fixtures"

export async function seedAdminUser(container: MedusaContainer): Promise<void> {
  const users = container.resolve(Modules.USER)
  const auth = container.resolve(Modules.AUTH)
  const { email } = ADMIN_LOGIN

  const [existing] = await users.listUsers({ email })
  const user = existing ?? (await users.createUsers({ email }))

  // Refused when the login already belongs to the user.
  const { authIdentity, error } = await auth.register("emailpass", { body: ADMIN_LOGIN })
  if (authIdentity) {
    await auth.updateAuthIdentities({ id: authIdentity.id, app_metadata: { user_id: user.id } })
  } else if (!existing) {
    throw new Error(`Could not create the admin's login: ${error}`)
  }
}
