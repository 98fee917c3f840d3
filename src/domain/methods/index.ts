import type { Method } from "../shared/vocabulary"
import { card } from "./card"
import { mbway } from "./mbway"
import { multibanco } from "./multibanco"
import type { MethodRules } from "./rules"

export const RULES_OF: Record<Method, MethodRules> = { mbway, multibanco, card }
