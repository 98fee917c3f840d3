import type { SibsSettingsError } from "../../types"
import { backendUrl, sdk } from "./sdk"

export type FieldError = SibsSettingsError["errors"][number]

export class Refusal extends Error {
  constructor(
    message: string,
    readonly code: string | undefined,
    readonly fields: FieldError[]
  ) {
    super(message)
  }
}

/** A POST that goes around the SDK, whose errors drop the code and the list of refused fields. */
export async function send<Reply>(path: string, body: object): Promise<Reply> {
  const token = await sdk.client.getToken()
  const isForm = body instanceof FormData
  const response = await fetch(`${backendUrl}/admin/sibs/${path}`, {
    method: "POST",
    credentials: "include",
    headers: {
      ...(!isForm && { "content-type": "application/json" }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: isForm ? body : JSON.stringify(body),
  })
  if (response.ok) return (await response.json()) as Reply

  const { message, code, errors } = (await response.json().catch(() => ({}))) as Partial<
    SibsSettingsError & { code: string }
  >
  throw new Refusal(message ?? `HTTP ${response.status}`, code, errors ?? [])
}
