import { MedusaError } from "@medusajs/framework/utils"
import type { z } from "@medusajs/framework/zod"

import type { SibsSettingsError } from "../../../domain/accounts/settings"
import { fitText } from "../../../domain/shared/text"

export type FieldError = SibsSettingsError["errors"][number]

export class InvalidSettings extends MedusaError {
  constructor(readonly errors: FieldError[]) {
    super(MedusaError.Types.INVALID_DATA, errors.map((error) => error.message).join(" "))
  }
}

export function fieldError(field: string, code: string, cause: string): FieldError {
  return { field, code, message: `${field} ${cause}` }
}

/** Names the field and the cause, and never the value, which may be a secret. */
export function fieldErrorsOf(error: z.ZodError): FieldError[] {
  return error.issues.flatMap((issue) => {
    const path = issue.path.filter((part) => typeof part === "string")
    if (issue.code === "unrecognized_keys") {
      return issue.keys
        .slice(0, 10)
        .map((key) => errorAt([...path, fitText(key, 40)], "unknown", "is not a known name."))
    }
    const code: unknown = issue.code === "custom" ? issue.params?.code : null
    return [errorAt(path, typeof code === "string" ? code : "invalid", issue.message)]
  })
}

function errorAt([field = "settings", ...part]: string[], code: string, cause: string): FieldError {
  return fieldError(field, code, part.length > 0 ? `(${part.join(", ")}) ${cause}` : cause)
}
