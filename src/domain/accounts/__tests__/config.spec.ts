import { DEFAULT_ACCOUNT_VALUES, DEFAULT_VALUES } from "../../../modules/sibs/settings/fields"
import { valuesOfAccount } from "../config"

const FIRST = {
  brand_name: "First",
  brand_logo_url: "https://first.example/logo.png",
  brand_color: "#111111",
  brand_contact: "help@first.example",
  email_from: "shop@first.example",
  return_url: "https://first.example/thanks",
  cancel_url: "https://first.example/cart",
}
const NOTHING = Object.fromEntries(Object.keys(FIRST).map((name) => [name, null]))
const return_url = "https://second.example/thanks"

describe("an account's empty fields", () => {
  it.each([
    ["are the default account's while it is the same shop", {}, FIRST],
    ["show nothing of the first shop once it has a shop name", { brand_name: "Second" }, NOTHING],
    [
      "do not lead to the first shop's cart from its own site",
      { return_url },
      { ...FIRST, cancel_url: null },
    ],
  ])("%s", (_name, own, rest) => {
    const config = { values: { ...DEFAULT_VALUES, ...FIRST } }
    const account = { values: { ...DEFAULT_ACCOUNT_VALUES, ...own } }

    expect(valuesOfAccount(config, account)).toMatchObject({ ...rest, ...own })
  })
})
