import type { SibsSettingValues } from "../domain/accounts/settings"
import type { SibsBrand } from "../domain/shopper/payment"
import type { Services } from "./services"

/** How the shop presents itself to a shopper, by the settings of their sales channel. */
export async function readBrand(
  { medusa }: Services,
  values: SibsSettingValues
): Promise<SibsBrand> {
  return {
    name: values.brand_name ?? (await medusa.readStoreName()),
    logo_url: values.brand_logo_url,
    color: values.brand_color,
    contact: values.brand_contact,
  }
}
