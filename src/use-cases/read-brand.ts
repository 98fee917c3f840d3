import type { SibsSettingValues } from "../types/settings"
import type { SibsBrand } from "../types/shopper"
import type { Doors } from "./doors"

/** How the shop presents itself to a shopper, by the settings of their sales channel. */
export async function readBrand({ medusa }: Doors, values: SibsSettingValues): Promise<SibsBrand> {
  return {
    name: values.brand_name ?? (await medusa.readStoreName()),
    logo_url: values.brand_logo_url,
    color: values.brand_color,
  }
}
