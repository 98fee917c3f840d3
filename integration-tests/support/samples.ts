import { z } from "@medusajs/framework/zod"
import { readFileSync } from "node:fs"
import path from "node:path"

const vectorsSchema = z.object({
  vectors: z.array(
    z.looseObject({
      name: z.string(),
      key: z.string(),
      iv: z.string(),
      tag: z.string(),
      body: z.string(),
      plaintext: z.string(),
    })
  ),
})
const payloadsSchema = z.object({
  samples: z.array(z.looseObject({ name: z.string(), kind: z.string(), body: z.unknown() })),
})

export interface Samples {
  /** The encryption examples of SIBS' documentation. */
  vectors: z.infer<typeof vectorsSchema>["vectors"]
  /** Webhook plaintexts and API replies. */
  payloads: z.infer<typeof payloadsSchema>["samples"]
}

/** A `describe` for tests on samples that are not ours to ship, from the folder in SPG_SAMPLES_DIR. */
export function describeSamples(name: string, body: (samples: Samples) => void): void {
  const directory = process.env.SPG_SAMPLES_DIR
  describe(name, () => {
    if (!directory) {
      const reason = "SPG_SAMPLES_DIR names no folder with vectors.json and payload-samples.json"
      process.stderr.write(`Skipped "${name}": ${reason}.\n`)
      it.skip(reason, () => undefined)
      return
    }
    const read = (file: string): unknown =>
      JSON.parse(readFileSync(path.join(directory, file), "utf8"))
    body({
      vectors: vectorsSchema.parse(read("vectors.json")).vectors,
      payloads: payloadsSchema.parse(read("payload-samples.json")).samples,
    })
  })
}
