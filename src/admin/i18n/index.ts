import en from "./json/en.json"
import error from "./json/errors.ptPT.json"
import ptPT from "./json/ptPT.json"
import refusals from "./json/refusals.ptPT.json"

// The server words its refusals in English. The code of a declined payment is its reason.
const refusal = { ...ptPT.reason, ...refusals }

export default { en: { sibs: en }, ptPT: { sibs: { ...ptPT, refusal, error } } }
