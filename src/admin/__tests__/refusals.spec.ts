import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"

import ts from "typescript"

import { FAILURE_REASONS } from "../../domain/shared/vocabulary"
import { PHONE_FAULT_MESSAGES } from "../../domain/shopper/phone"
import texts from "../i18n"
import table from "../i18n/json/refusals.ptPT.json"

const SOURCE = path.join(__dirname, "../..")
/** What only a storefront or the pay page shows, which have words of their own. */
const SHOPPER_ONLY =
  /^(providers|api\/store)\/|authorize-session|cancel-payment|charge-renewal|open-session|save-method/
/** Where each function that makes a refusal takes its code. */
const CODE_ARGUMENT: Record<string, number | undefined> = {
  notAllowed: 1,
  invalidData: 1,
  InputRefusal: 0,
  MedusaError: 2,
}
/** The codes that are worked out, or that no such function is given. */
const OTHER_CODES = [
  ...FAILURE_REASONS,
  ...Object.keys(PHONE_FAULT_MESSAGES).map((fault) => `phone_${fault}`),
  "declined_by_sibs",
  "invalid_settings",
  "too_many_requests",
]

type Call = { file: string; callee: string; args: readonly ts.Expression[] }

function callsIn(file: string): Call[] {
  const calls: Call[] = []
  function visit(node: ts.Node): void {
    if (ts.isCallOrNewExpression(node)) {
      calls.push({ file, callee: node.expression.getText(), args: node.arguments ?? [] })
    }
    ts.forEachChild(node, visit)
  }
  const code = readFileSync(path.join(SOURCE, file), "utf8")
  visit(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true))
  return calls
}

/** A string, or those of `a ? b : c`. */
function literalsOf(node?: ts.Node): string[] {
  if (node && ts.isStringLiteralLike(node)) return [node.text]
  const branches = node && ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse] : []
  return branches.flatMap(literalsOf)
}

const calls = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts") && !/^(admin|simulator|check)\/|__tests__/.test(name))
  .flatMap(callsIn)

/** Each with the key of its text and, where they are written out, the names of its details. */
const refusals = calls.flatMap(({ file, callee, args }) => {
  const at = CODE_ARGUMENT[callee]
  if (typeof at !== "number" || SHOPPER_ONLY.test(file)) return []
  const details = callee === "notAllowed" ? args[2] : undefined
  const fields = details && ts.isObjectLiteralExpression(details) ? [...details.properties] : []
  const isWrittenOut = !details || (fields.length > 0 && !fields.some(ts.isSpreadAssignment))
  const names = isWrittenOut ? fields.map((field) => field.name?.getText()) : null
  const causes = fields
    .filter(ts.isPropertyAssignment)
    .flatMap(({ name, initializer }) => (name.getText() === "cause" ? literalsOf(initializer) : []))
  return literalsOf(args[at])
    .flatMap((code) => (causes.length > 0 ? causes.map((cause) => `${code}_${cause}`) : code))
    .map((key) => ({ key, names }))
})

describe("the server's refusals", () => {
  const portuguese = new Map(Object.entries(texts.ptPT.sibs.refusal))
  const keys = new Set([...refusals.map(({ key }) => key), ...OTHER_CODES])

  it("each have a Portuguese text", () => {
    expect(keys).toContain("not_payable_owes_nothing")
    expect([...keys].filter((key) => !portuguese.has(key))).toEqual([])
  })

  it("leave no text without a code", () => {
    // A code with no `cause` can also be one that is worked out.
    const isKnown = (key: string) => keys.has(key) || keys.has(`${key}_by_sibs`)
    expect(Object.keys(table).filter((key) => !isKnown(key))).toEqual([])
  })

  it("carry each value that their text names", () => {
    const lacking = refusals.flatMap(({ key, names }) =>
      [...(portuguese.get(key) ?? "").matchAll(/{{(\w+)}}/g)]
        .filter(([, name]) => names && !names.includes(name))
        .map(([, name]) => `${key}: ${name}`)
    )
    expect(lacking).toEqual([])
  })

  it("have a Portuguese text for each fault of a setting", () => {
    const codes = calls
      .filter(({ file }) => /settings\/|save-account/.test(file))
      .flatMap(({ callee, args }) => {
        if (callee === "fieldError") return literalsOf(args[1])
        return callee === "refuse" && args.length === 2 ? literalsOf(args[0]) : []
      })
    const known = Object.keys(texts.ptPT.sibs.server.setting)

    expect(codes).toContain("not_https")
    // Each range has a text of its own, under the setting's name.
    expect(codes.filter((code) => code !== "out_of_range" && !known.includes(code))).toEqual([])
  })
})
