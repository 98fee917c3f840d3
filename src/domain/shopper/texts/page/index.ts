import type { Language } from "../../language"
import { en, type Texts } from "./en"
import { es } from "./es"
import { pt } from "./pt"

export type { Texts }
export const TEXTS: Record<Language, Texts> = { pt, en, es }
