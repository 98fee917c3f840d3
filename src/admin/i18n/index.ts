import en from "./json/en.json"
import ptPT from "./json/ptPT.json"

export default { en: { sibs: en }, ptPT: { sibs: ptPT } }
