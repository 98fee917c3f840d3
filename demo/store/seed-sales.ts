import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import {
  createApiKeysWorkflow,
  createRegionsWorkflow,
  linkSalesChannelsToApiKeyWorkflow,
  updateStoresWorkflow,
} from "@medusajs/medusa/core-flows"
import { first } from "./first"
import { UNTAXED_TYPE, VAT_PERCENT } from "./fixtures"

/** Sells in euros to Portugal. Gives the id of the sales channel. */
export async function seedSales(container: MedusaContainer): Promise<string> {
  const store = first(await container.resolve(Modules.STORE).listStores(), "default store")
  const channels = await container.resolve(Modules.SALES_CHANNEL).listSalesChannels()
  const salesChannelId = store.default_sales_channel_id ?? first(channels, "sales channel").id

  await updateStoresWorkflow(container).run({
    input: {
      selector: { id: store.id },
      update: {
        name: "SIBS demo store",
        supported_currencies: [{ currency_code: "eur", is_default: true }],
      },
    },
  })
  await seedRegion(container)
  await seedTax(container)
  await seedPublishableKey(container, salesChannelId)
  return salesChannelId
}

async function seedRegion(container: MedusaContainer): Promise<void> {
  const regions = await container.resolve(Modules.REGION).listRegions({ currency_code: "eur" })
  if (regions.length > 0) return

  const providers = await container.resolve(Modules.PAYMENT).listPaymentProviders()
  await createRegionsWorkflow(container).run({
    input: {
      regions: [
        {
          name: "Portugal",
          currency_code: "eur",
          countries: ["pt"],
          payment_providers: providers.map(({ id }) => id),
        },
      ],
    },
  })
}

async function seedTax(container: MedusaContainer): Promise<void> {
  const tax = container.resolve(Modules.TAX)
  const products = container.resolve(Modules.PRODUCT)

  const [existingRegion] = await tax.listTaxRegions({ country_code: "pt" })
  const region =
    existingRegion ??
    (await tax.createTaxRegions({
      country_code: "pt",
      provider_id: "tp_system",
      default_tax_rate: { name: "IVA", code: "IVA", rate: VAT_PERCENT },
    }))

  const [existingType] = await products.listProductTypes({ value: UNTAXED_TYPE })
  const type = existingType ?? (await products.createProductTypes({ value: UNTAXED_TYPE }))

  if ((await tax.listTaxRates({ code: "EXEMPT" })).length > 0) return
  await tax.createTaxRates({
    tax_region_id: region.id,
    name: "Exempt",
    code: "EXEMPT",
    rate: 0,
    rules: [{ reference: "product_type", reference_id: type.id }],
  })
}

async function seedPublishableKey(
  container: MedusaContainer,
  salesChannelId: string
): Promise<void> {
  let keys = await container.resolve(Modules.API_KEY).listApiKeys({ type: "publishable" })
  if (keys.length === 0) {
    const { result } = await createApiKeysWorkflow(container).run({
      input: { api_keys: [{ title: "Shop", type: "publishable", created_by: "" }] },
    })
    keys = result
  }
  await linkSalesChannelsToApiKeyWorkflow(container).run({
    input: { id: first(keys, "publishable key").id, add: [salesChannelId] },
  })
}
