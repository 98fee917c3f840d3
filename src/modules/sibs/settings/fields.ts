import { z } from "@medusajs/framework/zod"

import { apiBaseOf } from "../../../domain/accounts/hosts"
import type {
  SibsAccountUpdate,
  SibsAccountValues,
  SibsSecrets,
  SibsSettingsUpdate,
  SibsSettingValues,
} from "../../../domain/accounts/settings"
import { type HostPolicy, imageAddress, serverAddress, shopAddress, sibsAddress } from "./addresses"
import { methodLimits } from "./method-limits"
import {
  clearable,
  color,
  digits,
  displayName,
  flag,
  headerValue,
  numberBetween,
  oneOf,
  pasted,
  sender,
  webhookKey,
} from "./pasted"

const MAX_SALES_CHANNELS = 500

/** The settings that go with a terminal, as they are before there is one. */
export const NO_TERMINAL = {
  root_url: null,
  terminal_id: null,
  client_id: null,
  mode: "test",
  multibanco_entity: null,
  widget_url: null,
  shared_terminal: false,
} as const

export const DEFAULT_ACCOUNT_VALUES: SibsAccountValues = {
  ...NO_TERMINAL,
  return_url: null,
  cancel_url: null,
  brand_name: null,
  brand_logo_url: null,
  brand_color: null,
  brand_contact: null,
  email_from: null,
}

export const DEFAULT_VALUES: SibsSettingValues = {
  ...DEFAULT_ACCOUNT_VALUES,
  reference_lifetime_hours: 72,
  link_lifetime_hours: 168,
  retry_window_minutes: 30,
  cancel_unpaid_orders: true,
  pay_first: true,
  method_limits: {},
  capture: "automatic",
  ack_status_code: "000",
  public_url: null,
  emails: false,
  saved_cards: false,
  mbway_mandates: false,
  card_agreements: false,
  mbway_hourly_limit: 10,
  retention_days: 400,
}

type Fields<Values> = { [Name in keyof Values]: z.ZodType<Values[Name]> }

function accountFields(policy: HostPolicy): Fields<SibsAccountValues & SibsSecrets> {
  return {
    root_url: sibsAddress(policy, apiBaseOf),
    terminal_id: digits(/^0*[1-9]\d{0,9}$/, "invalid_terminal", "must be 1 to 10 digits.") //
      .transform((id) => id.replace(/^0+/, "")),
    client_id: headerValue(/^x-ibm-client-id\s*:/i),
    bearer_token: headerValue(/^(authorization\s*:\s*)?(bearer(\s+|$))*/i),
    webhook_key: webhookKey,
    mode: oneOf("live", "test"),
    multibanco_entity: clearable(digits(/^\d{5}$/, "invalid_entity", "must be 5 digits.")),
    widget_url: clearable(sibsAddress(policy, (url) => url.origin)),
    shared_terminal: flag,
    return_url: clearable(shopAddress),
    cancel_url: clearable(shopAddress),
    brand_name: clearable(displayName),
    brand_logo_url: clearable(imageAddress),
    brand_color: clearable(color),
    brand_contact: clearable(displayName),
    email_from: clearable(sender),
  }
}

/** Every setting, as the admin API and the plugin options both take it. */
export function settingsSchema(policy: HostPolicy): z.ZodType<SibsSettingsUpdate> {
  return z
    .strictObject({
      ...accountFields(policy),
      reference_lifetime_hours: numberBetween(0.001, 8760),
      link_lifetime_hours: numberBetween(0.001, 8760),
      retry_window_minutes: numberBetween(0, 10_080),
      cancel_unpaid_orders: flag,
      pay_first: flag,
      method_limits: methodLimits,
      capture: oneOf("automatic", "manual"),
      ack_status_code: oneOf("000", "200", "200_number"),
      public_url: clearable(serverAddress),
      emails: flag,
      saved_cards: flag,
      mbway_mandates: flag,
      card_agreements: flag,
      mbway_hourly_limit: numberBetween(1, 100_000, true),
      retention_days: numberBetween(1, 36_500, true),
    })
    .partial()
}

export function accountSchema(policy: HostPolicy): z.ZodType<SibsAccountUpdate> {
  const id = pasted((text, refuse) =>
    /^[\w-]{1,100}$/.test(text) ? text : refuse("invalid", "must be a list of ids.")
  )
  return z
    .strictObject({
      ...accountFields(policy),
      name: displayName,
      uses_default_terminal: flag,
      sales_channel_ids: z
        .array(z.unknown(), "must be a list of ids.")
        .max(MAX_SALES_CHANNELS, `must have at most ${MAX_SALES_CHANNELS} ids.`)
        .pipe(z.array(id))
        .transform((ids) => [...new Set(ids)]),
    })
    .partial()
}
