import type { Language } from "../visit"
import { en, type Texts } from "./en"
import { pt } from "./pt"

export type { Texts }
export const TEXTS: Record<Language, Texts> = { pt, en }
