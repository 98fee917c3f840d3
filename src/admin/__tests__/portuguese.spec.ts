import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"

import { ERROR_TEXTS, errorText, readErrorText } from "../../domain/shared/error-texts"
import { REFUSALS } from "../../spg/webhook"
import { ENGLISH } from "./english"
import { allPortuguese, inPortuguese } from "./texts"

function findInSource(folder: string, pattern: RegExp): string[] {
  const root = path.join(__dirname, "../..", folder)
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.tsx?$/.test(file) && !file.includes("__tests__"))
    .flatMap((file) =>
      (readFileSync(path.join(root, file), "utf8").match(pattern) ?? []).map(
        (found) => `${file}: ${found}`
      )
    )
}

describe("the Portuguese dashboard", () => {
  it("has no English in its texts", () => {
    const hasEnglish = ([, text]: string[]) => ENGLISH.test(text.replace(/{{\w+}}/g, ""))
    expect([...allPortuguese].filter(hasEnglish)).toEqual([])
  })

  it("draws no error or status of SIBS' as the server gave it", () => {
    const raw =
      /(\{|=> |description: |word: )[\w.?]*\b(last_error|payment_status|sibs_status|error\??\.message)(\}| \}| \?\?|,)/g
    expect(findInSource("admin", raw)).toEqual([])
  })

  it("has a code for each error of a call to SIBS", () => {
    expect(findInSource(".", /new SpgError\(\s*"\w+",\s*["`].*/g)).toEqual([])
  })

  it("has words for each reason to refuse a webhook", () => {
    expect(
      Object.keys(REFUSALS).filter((code) => !allPortuguese.has(`error.cause.${code}`))
    ).toEqual([])
  })

  it.each(Object.entries(ERROR_TEXTS))("has words for the stored error %s", (code, template) => {
    const stored = template.replace("{error}", ERROR_TEXTS.no_answer).replace(/{\w+}/g, "12")

    expect(readErrorText(stored)?.code).toBe(code)
    expect(inPortuguese.errorText(stored)).not.toMatch(ENGLISH)
    expect(inPortuguese.errorText(stored)).not.toContain("{{")
  })

  it.each([
    [
      errorText("refused", { said: "No (really)", code: "E0119" }),
      "A SIBS recusou: operação recusada (E0119)",
    ],
    [errorText("refused", { said: "Try later", code: "E9" }), "A SIBS recusou: «Try later» (E9)"],
    [
      errorText("under_way", { word: "In Processing" }),
      "A SIBS indica o estado «Em processamento».",
    ],
    [errorText("under_way", { word: "constructor" }), "A SIBS indica o estado «constructor»."],
    ["deadlock detected", "Erro técnico, no original: «deadlock detected»"],
  ])("says %j as %j", (stored, said) => {
    expect(inPortuguese.errorText(stored)).toBe(said)
  })
})
