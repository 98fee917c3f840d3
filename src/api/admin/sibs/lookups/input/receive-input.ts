import type { MedusaRequest } from "@medusajs/framework/http"
import multer from "multer"

import { parseJson } from "../../../../../domain/shared/decode"
import { invalidData } from "../../../../../domain/shared/refusals"
import { fitText, messageOf } from "../../../../../domain/shared/text"
import { AdminCreateSibsLookup } from "../validators"
import { MAX_BYTES, tooLarge } from "./refusals"

const MAX_NAME_LENGTH = 200
/** For a form's boundaries and headers. */
const ENVELOPE_BYTES = 16 * 1024

type Response = Parameters<typeof parseForm>[1]
export type Input = { content: string | Buffer; fileName: string | null }

const parseForm = multer({
  storage: multer.memoryStorage(),
  defParamCharset: "utf8",
  limits: { files: 1, fields: 4, fileSize: MAX_BYTES + 1, fieldSize: MAX_BYTES + 1 },
}).any()

/**
 * Reads `{ text }`, a form with a file, or a file as the whole body. Medusa's own parsers are off
 * for this route: they run before the login is checked, and would decode a file as UTF-8.
 */
export async function receiveInput(req: MedusaRequest, res: Response): Promise<Input> {
  if (Number(req.headers["content-length"]) > MAX_BYTES + ENVELOPE_BYTES) throw tooLarge()
  const input = req.is("multipart") ? await receiveForm(req, res) : await receiveBody(req)
  if (Buffer.byteLength(input.content) > MAX_BYTES) throw tooLarge()
  return input
}

async function receiveForm(req: MedusaRequest, res: Response): Promise<Input> {
  const error = await new Promise<unknown>((resolve) => void parseForm(req, res, resolve))
  const code = error instanceof multer.MulterError ? error.code : null
  if (code === "LIMIT_FILE_SIZE" || code === "LIMIT_FIELD_VALUE") throw tooLarge()
  if (error) {
    throw invalidData(
      `The form could not be read. Send one file. ${messageOf(error)}.`,
      "unreadable_input"
    )
  }

  const [file] = Array.isArray(req.files) ? req.files : []
  if (!file) return pasted(req.body)
  return { content: file.buffer, fileName: fitText(file.originalname, MAX_NAME_LENGTH) }
}

async function receiveBody(req: MedusaRequest): Promise<Input> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of req.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length
    if (size > MAX_BYTES + ENVELOPE_BYTES) throw tooLarge()
    chunks.push(chunk)
  }
  const body = Buffer.concat(chunks)

  if (req.is("json")) return pasted(parseJson(body.toString()))
  // curl gives a file this type too, unless it is told another.
  if (req.is("urlencoded") && body.toString("latin1", 0, 5) === "text=") {
    return pasted({ text: new URLSearchParams(body.toString()).get("text") })
  }
  return { content: body, fileName: null }
}

function pasted(body: unknown): Input {
  const { data } = AdminCreateSibsLookup.safeParse(body)
  if (!data) {
    throw invalidData("Send the ids as one string in `text`, or upload a file.", "unreadable_input")
  }
  return { content: data.text, fileName: null }
}
