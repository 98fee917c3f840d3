import Medusa from "@medusajs/js-sdk"

// Medusa's admin bundler defines these, for the dashboard and for its extensions alike.
declare const __BACKEND_URL__: string | undefined
declare const __AUTH_TYPE__: "session" | "jwt" | undefined
declare const __JWT_TOKEN_STORAGE_KEY__: string | undefined

export const backendUrl = (__BACKEND_URL__ ?? "").replace(/\/$/, "")

export const sdk = new Medusa({
  baseUrl: backendUrl || "/",
  auth: {
    type: __AUTH_TYPE__ ?? "session",
    jwtTokenStorageKey: __JWT_TOKEN_STORAGE_KEY__ || undefined,
  },
})
