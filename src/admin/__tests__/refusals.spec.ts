import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"

import ts from "typescript"

import table from "../i18n/json/refusals.ptPT.json"
import { translate } from "../lib/refusals"

const SOURCE = path.join(__dirname, "../..")
/** Files that word a refusal for another to throw. */
const WORDING_FILES = /^domain\/\w+\/(copies|phone|intents)\.ts$/
/** What these say is quoted as SIBS' own, or shown only by a storefront or by Medusa's dialogs. */
const SHOWN_ELSEWHERE =
  /^(spg|providers|pay-page|api\/(sibs|store))\/|authorize-session|cancel-payment|move-for-medusa|charge-renewal|(choose|save)-method/

const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts") && !/^(admin|simulator)\/|__tests__/.test(name))
  .map((name) => ({ name, code: readFileSync(path.join(SOURCE, name), "utf8") }))

/** A string as it is written, with `{}` for each value that is filled in. */
function textOf(node: ts.Node): string | null {
  if (ts.isStringLiteralLike(node)) return node.text
  if (ts.isTemplateExpression(node)) {
    return [node.head, ...node.templateSpans.map(({ literal }) => literal)]
      .map(({ text }) => text)
      .join("{}")
  }
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.PlusToken) {
    return null
  }
  const sides = [textOf(node.left), textOf(node.right)]
  return sides.includes(null) ? null : sides.join("")
}

function textsOf({ name, code }: (typeof files)[number]): string[] {
  const texts: string[] = []
  function visit(node: ts.Node): void {
    const callee = ts.isCallOrNewExpression(node) ? node.expression.getText() : ""
    if (callee === "Error" || callee.includes("logger.")) return
    const text = textOf(node)
    if (text === null) ts.forEachChild(node, visit)
    else texts.push(text)
  }
  visit(ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true))
  return texts
}

const shapeOf = (template: string): string => template.replace(/{{\w+}}/g, "{}")
const inPortuguese = (english: string): string =>
  translate(english, table, (amount) => `${amount.toFixed(2).replace(".", ",")} €`)

describe("the server's refusals", () => {
  const known = Object.keys(table).map(shapeOf)

  it("each have a Portuguese sentence", () => {
    const sentences = files
      .filter(({ name, code }) => WORDING_FILES.test(name) || /not(Allowed|Found)\(/.test(code))
      .filter(({ name }) => !SHOWN_ELSEWHERE.test(name))
      .flatMap(textsOf)
      .filter((text) => / .*\.( {})?$/.test(text))

    expect(sentences).toContain("That order owes nothing.")
    expect(sentences.filter((sentence) => !known.includes(sentence))).toEqual([])
  })

  it("leave no translation of a sentence that is gone", () => {
    const written = new Set(files.flatMap(textsOf))
    expect(known.filter((sentence) => !written.has(sentence))).toEqual([])
  })

  it.each([
    [
      "SIBS has only 4.60 EUR left to refund on this payment, so 10.00 EUR was not recorded.",
      "Neste pagamento, a SIBS só tem 4,60 € para reembolso, pelo que o montante de 10,00 € não foi registado.",
    ],
    [
      "The refund of 10.00 EUR was not made. SIBS refused it: Invalid amount ($& E0119).",
      "A operação (reembolso de 10,00 €) não foi feita. A SIBS recusou: Invalid amount ($& E0119).",
    ],
    ["The name of the customer is missing.", "The name of the customer is missing."],
  ])("are translated part by part: %s", (english, portuguese) => {
    expect(inPortuguese(english)).toBe(portuguese)
  })
})
