import type { SibsSettingName, SibsSettingsError } from "../../types/settings"
import { backendUrl, sdk } from "./sdk"

/** What was typed. The server reads numbers from text, as it must for pasted values anyway. */
export type SettingsDraft = Partial<Record<SibsSettingName, string | boolean>>
export type FieldError = SibsSettingsError["errors"][number]

/** Gives the fields that were refused. It goes around the SDK, whose errors drop that list. */
export async function saveSettings(draft: SettingsDraft): Promise<FieldError[]> {
  const token = await sdk.client.getToken()
  const response = await fetch(`${backendUrl}/admin/sibs/settings`, {
    method: "POST",
    credentials: "include",
    headers: {
      "content-type": "application/json",
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(draft),
  })
  if (response.ok) return []

  const refusal = (await response.json().catch(() => ({}))) as Partial<SibsSettingsError>
  if (refusal.errors?.length) return refusal.errors
  throw new Error(refusal.message ?? response.statusText)
}
