import { FoundIds } from "./found-ids"
import { readWorkbook } from "./read-workbook"
import { InputRefusal, notText, SAVE_AGAIN } from "./refusals"

const SAMPLE_LENGTH = 4096

// How each kind of file starts, in hexadecimal.
const ZIP = /^504b(0304|0506)/
const OLD_OFFICE = /^d0cf11e0a1b11ae1/
const OTHER_BINARIES = [
  [/^255044462d/, "a PDF"],
  [/^(89504e47|ffd8ff|474946383[79]61)/, "an image"],
  [/^(1f8b08|526172211a07|377abcaf271c)/, "a compressed archive"],
] as const

/** The ids in pasted text, a text file of any layout or an .xlsx. A file's name is not trusted. */
export async function readIds(input: string | Buffer): Promise<string[]> {
  const found = new FoundIds()
  if (typeof input === "string") found.addFrom(input)
  else if (ZIP.test(signatureOf(input))) await readWorkbook(input, (cell) => found.addFrom(cell))
  else found.addFrom(readText(input))
  return found.all()
}

function signatureOf(file: Buffer): string {
  return file.toString("hex", 0, 8)
}

function readText(file: Buffer): string {
  const signature = signatureOf(file)
  if (OLD_OFFICE.test(signature)) {
    const message = `This is an old Excel file (.xls), or one with a password. ${SAVE_AGAIN}`
    throw new InputRefusal("old_excel", message)
  }
  const binary = OTHER_BINARIES.find(([start]) => start.test(signature))
  if (binary) throw notText(binary[1])

  // Without its NULs, UTF-32 that is read as UTF-16 is the same text.
  const text = new TextDecoder(encodingOf(file)).decode(file).replaceAll("\0", "")
  const sample = text.slice(0, SAMPLE_LENGTH)
  const controls = sample.match(/[^\P{Cc}\t-\r]/gu)?.length ?? 0
  if (controls > Math.max(2, sample.length / 16)) throw notText("binary data")
  return text
}

/** Ids are ASCII, which every code page writes as UTF-8 does. Only wide characters differ. */
function encodingOf(file: Buffer): string {
  const signature = signatureOf(file)
  if (/^fffe/.test(signature)) return "utf-16le"
  if (/^(0000)?feff/.test(signature)) return "utf-16be"

  const sample = file.subarray(0, SAMPLE_LENGTH)
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length
  const [even, odd] = [zerosAt(0), zerosAt(1)]
  if (even + odd < sample.length / 4) return "utf-8"
  return odd > even ? "utf-16le" : "utf-16be"
}
