import type { SibsSettingsError } from "../../types"
import { backendUrl, sdk } from "./sdk"

export type FieldError = SibsSettingsError["errors"][number]

/** What the server answered, where that was no success. */
export class Refusal extends Error {
  declare status: number
  declare code?: string
  declare details?: Record<string, string | number>
  declare errors?: FieldError[]
}

/** Goes around the SDK, whose errors drop the code, the details and the refused fields. */
export async function send<Reply>(
  path: string,
  body: object = {},
  { method = "POST", key }: { method?: "POST" | "DELETE"; key?: string } = {}
): Promise<Reply> {
  const token = await sdk.client.getToken()
  const isForm = body instanceof FormData
  const response = await fetch(`${backendUrl}/admin/sibs/${path}`, {
    method,
    credentials: "include",
    headers: {
      ...(!isForm && { "content-type": "application/json" }),
      ...(token && { authorization: `Bearer ${token}` }),
      ...(key && { "idempotency-key": key }),
    },
    body: isForm ? body : JSON.stringify(body),
  })
  if (response.ok) return (await response.json()) as Reply

  const said: unknown = await response.json().catch(() => ({}))
  throw Object.assign(new Refusal(`HTTP ${response.status}`), said, { status: response.status })
}
