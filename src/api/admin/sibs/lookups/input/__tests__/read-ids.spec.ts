import { strToU8, zipSync } from "fflate"
import { createHash } from "node:crypto"

import { readIds } from "../read-ids"

const A = "s2Kq7mZx0Lw3Tb9RcV1d"
const B = "s2p4Hn8YuE2sJf6GaX5o"
const OURS = "5b7d42e8a6c0f3a9c1e5b7d40f3a9c1e"

const EXPORT = [
  "Transações de 1 a 19 de dezembro",
  "",
  "Data;Referência do comerciante;PaymentReferenceType;Id;Montante;IBAN;Cliente",
  `19/12/2026;0f3a9c1e5b7d42e8a6c0f3a9c1e5b7d4;S24073000000654S;${A};24,60 €;PT50000201231234567890154;`,
  ";;;;;;",
  `19/12/2026;order_01JFB3S2QZ8X4K7M9N0P1R2S3T;;"${B}";1.234,50 €;;s2conceicao1987@example.com`,
].join("\r\n")

const utf16 = (text: string) => Buffer.from(text, "utf16le")
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0).buffer)
const manyIds = (count: number) =>
  Array.from({ length: count }, (_, index) => `s2${String(index).padStart(18, "a")}`)

function zipOf(parts: Record<string, string>): Buffer {
  const files = Object.entries(parts).map(([name, text]) => [name, strToU8(text)] as const)
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }))
}

const sheet = (cells: string) => `<worksheet><sheetData><row>${cells}</row></sheetData></worksheet>`
const inline = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`
const workbookOf = (cells: string) => zipOf({ "xl/worksheets/sheet1.xml": sheet(cells) })

/** Overwrites what the archive's directory says that its last part unpacks to. */
function declaring(size: number, zip: Buffer): Buffer {
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24)
  return zip
}

describe("The ids in a text", () => {
  it.each([
    ["an export with a title, empty rows and other codes", EXPORT],
    ["a list", `${A}\n${B}\n`],
    ["a sentence", `Please check ${A} and (${B}).`],
    ["repeats", `${A},${B},${A}`],
    ["cells that are kept as text", `="${A}"\t'${B}`],
    ["invisible marks", `\ufeff${A.slice(0, 9)}\u200b${A.slice(9)}\u00a0${B}\u200e`],
    ["a first letter that became a capital", `S${A.slice(1)}\r${B}`],
    ["a page that is named .xls", `<table><tr><td>${A}</td><td>${B}</td></tr></table>`],
  ])("are found in %s", async (_name, text) => {
    expect(await readIds(text)).toEqual([A, B])
  })

  it.each([
    ["an export with no other", `Id;Montante\r\n${OURS};24,60\r\n`, [OURS]],
    ["capitals", OURS.toUpperCase(), [OURS]],
    ["a list of both kinds", `${OURS}\n${A}`, [A, OURS]],
    ["one pasted line", `${A}, ${OURS}\n`, [A, OURS]],
    ["a row that lacks SIBS' id", `${"ab".repeat(16)};${A}\n${OURS};`, [A, OURS]],
  ])("include merchant ids: %s", async (_name, text, ids) => {
    expect(await readIds(text)).toEqual(ids)
  })

  it("may be shorter than usual, or lack the prefix", async () => {
    const ids = ["s2a81c07mtjgq4x9z", "7WfQ3mKgUNGtpZ1tvqaa"]
    expect(await readIds(ids.join(" "))).toEqual(ids)
  })

  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${EXPORT}`)],
    ["a Windows code page", Buffer.from(EXPORT, "latin1")],
    ["UTF-16", utf16(`\ufeff${EXPORT}`)],
    ["UTF-16 without a mark", utf16(EXPORT)],
    ["big-endian UTF-16", utf16(`\ufeff${EXPORT}`).swap16()],
    ["big-endian UTF-16 without a mark", utf16(EXPORT).swap16()],
    ["UTF-32", utf32(`\ufeff${EXPORT}`)],
    ["big-endian UTF-32", utf32(`\ufeff${EXPORT}`).swap32()],
  ])("are found in a file in %s", async (_name, file) => {
    expect(await readIds(file)).toEqual([A, B])
  })

  it("number 50,000 at most, repeats aside", async () => {
    const full = manyIds(50_000).join("\n")
    expect(await readIds(`${full}\n${full}`)).toHaveLength(50_000)
    await expect(readIds(`${full}\n${A}`)).rejects.toMatchObject({ code: "too_many_ids" })
  })
})

describe("The ids in a workbook", () => {
  it.each([
    [
      "shared strings, one of them in two fonts",
      zipOf({
        "xl/sharedStrings.xml": `<sst><si><t>Id</t></si><si><t>${A}</t></si><si>
          <r><t>${B.slice(0, 5)}</t></r> <r><rPr><b/></rPr><t>${B.slice(5)}</t></r></si></sst>`,
        "xl/worksheets/sheet1.xml": sheet('<c t="s"><v>1</v></c><c t="s"><v>2</v></c>'),
      }),
    ],
    ["neighbouring cells", workbookOf(`<c><v>24.6</v></c>${inline(A)}${inline(B)}`)],
    ["a formula's result", workbookOf(`<c t="str"><f>B1</f><v>${A}</v></c>${inline(B)}`)],
    ["the last cell of all", workbookOf(`${inline(A)}<c r="XFD1048576" t="str"><v>${B}</v></c>`)],
    [
      "two sheets, one with prefixed names",
      zipOf({
        "xl/worksheets/sheet1.xml": sheet(inline(A)),
        "xl/worksheets/other.xml": `<x:row xmlns:x="main"><x:c><x:is><x:t>${B}</x:t></x:is></x:c></x:row>`,
      }),
    ],
  ])("are found in %s", async (_name, file) => {
    expect(await readIds(file)).toEqual([A, B])
  })
})

describe("Input that cannot be looked up", () => {
  const noise = Array.from({ length: 64 }, (_, n) => createHash("sha512").update(`${n}`).digest())
  const withId = (start: string) => Buffer.concat([Buffer.from(start, "hex"), Buffer.from(` ${A}`)])
  const spaces = " ".repeat(1_000_000)

  it.each([
    ["nothing", Buffer.alloc(0), "no_ids", /No SIBS transaction id/],
    ["an export without ids", Buffer.from("Data;Montante\n19/12;24,60"), "no_ids", /that column/],
    ["an empty workbook", workbookOf(""), "no_ids", /No SIBS transaction id/],
    ["an old Excel file", withId("d0cf11e0a1b11ae1"), "old_excel", /\.xls\)/],
    ["a PDF", withId("255044462d312e37"), "not_text", /a PDF/],
    ["a screenshot", withId("89504e470d0a1a0a"), "not_text", /an image/],
    ["other binary data", Buffer.concat(noise), "not_text", /binary/],
    ["a zipped export", zipOf({ "export.csv": EXPORT }), "not_text", /zip archive/],
    ["half a download", workbookOf(inline(A)).subarray(0, 90), "damaged_file", /incomplete/],
    ["a sheet that breaks off", workbookOf(`${inline(A)}<c>`), "damaged_file", /damaged/],
    ["a zip bomb", declaring(4e9, workbookOf(inline(A))), "too_large", /unpacks to 3815 MB/],
    ["a smaller one", workbookOf("<c/>".repeat(1_000_000)), "too_large", /unpacks to 4 MB/],
    ["one that hides its size", declaring(100, workbookOf(spaces)), "damaged_file", /damaged/],
    ["a cell without end", workbookOf(inline(A + spaces)), "damaged_file", /damaged/],
    [
      "a workbook with too many ids",
      workbookOf(manyIds(50_001).map(inline).join("")),
      "too_many_ids",
      /at most 50,000/,
    ],
  ])("is named: %s", async (_name, file, code, message) => {
    await expect(readIds(file)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    })
  })
})
