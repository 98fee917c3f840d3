import sax from "sax"
import { type Entry, fromBufferPromise, type ZipFile } from "yauzl"

import { InputRefusal, MEGABYTE, notText, SAVE_AGAIN, SHORTER_PERIOD } from "./refusals"

/** The text of most cells is in the first. Some programs write it into the sheets. */
const PARTS_WITH_TEXT = /^xl\/(sharedStrings|worksheets\/[^/]+)\.xml$/i

const MAX_UNPACKED_BYTES = 100 * MEGABYTE
// Far beyond what a spreadsheet writes. They bound the parser's time, and what it holds at once.
const MAX_COMPRESSION = 100
const MAX_PARTS = 5000
const MAX_DEPTH = 64
const MAX_CELL_LENGTH = 256 * 1024

type OnCell = (text: string) => void

/**
 * Hands over the text of each cell on every sheet. It streams, so other requests are served
 * meanwhile, and no grid is built: one stray cell in a far corner would make that enormous.
 */
export async function readWorkbook(file: Buffer, onCell: OnCell): Promise<void> {
  try {
    const zip = await fromBufferPromise(file)
    for (const part of await listParts(zip, file.length)) await readPart(zip, part, onCell)
  } catch (error) {
    if (error instanceof InputRefusal) throw error
    throw new InputRefusal("damaged_file", `This workbook is damaged or incomplete. ${SAVE_AGAIN}`)
  }
}

async function listParts(zip: ZipFile, packedBytes: number): Promise<Entry[]> {
  if (zip.entryCount > MAX_PARTS) throw notText("an archive of thousands of files")
  const parts: Entry[] = []
  for await (const entry of zip.eachEntry()) {
    if (PARTS_WITH_TEXT.test(entry.fileName)) parts.push(entry)
  }
  if (parts.length === 0) throw notText("a zip archive, or a document that is no .xlsx")

  // yauzl stops a part that unpacks to more than it declares.
  const unpackedBytes = parts.reduce((sum, part) => sum + part.uncompressedSize, 0)
  if (unpackedBytes > Math.min(MAX_UNPACKED_BYTES, MEGABYTE + packedBytes * MAX_COMPRESSION)) {
    const size = `${Math.ceil(unpackedBytes / MEGABYTE)} MB`
    const message = `This workbook unpacks to ${size}, which is too much. ${SHORTER_PERIOD}`
    throw new InputRefusal("too_large", message)
  }
  return parts
}

async function readPart(zip: ZipFile, part: Entry, onCell: OnCell): Promise<void> {
  const parser = sax.parser(true)
  const path: string[] = []
  let cell = ""
  let closedAt = 0

  parser.onerror = (error) => {
    throw error
  }
  parser.onopentag = ({ name }) => void path.push(name.slice(name.indexOf(":") + 1))
  // A change of font splits a cell's text into several elements.
  parser.ontext = parser.oncdata = (text) => {
    if (path.at(-1) === "t" || path.at(-1) === "v") cell += text
  }
  parser.onclosetag = () => {
    closedAt = parser.position
    const name = path.pop()
    if (!cell || (name !== "si" && name !== "c")) return
    onCell(cell)
    cell = ""
  }

  const decoder = new TextDecoder()
  for await (const chunk of await zip.openReadStreamPromise(part)) {
    parser.write(decoder.decode(chunk as Buffer, { stream: true }))
    const held = Math.max(cell.length, parser.position - closedAt)
    if (held > MAX_CELL_LENGTH || path.length > MAX_DEPTH) throw new Error("Not a spreadsheet")
  }
  parser.close()
}
