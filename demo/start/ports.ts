import { z } from "@medusajs/framework/zod"
import { freePort } from "../../harness/launcher/ports"
import { readJson, writeJson } from "./files"

const DEFAULTS = { store: 9000, simulator: 9100, shop: 8000 }

const sidePortsSchema = z.object({ simulator: z.int(), shop: z.int() })

export interface SidePorts extends z.infer<typeof sidePortsSchema> {
  previousSimulator?: number
}

export async function chooseStorePort(): Promise<number> {
  const text = process.env.PORT || String(DEFAULTS.store)
  const { data: port } = z.coerce.number().int().min(1).max(65_535).safeParse(text)
  if (!port) throw new Error(`PORT must be a number from 1 to 65535, not "${text}".`)
  if ((await freePort(port)) === port) return port
  throw new Error(
    `Port ${port} is in use. Stop what listens there, or choose another: PORT=${await freePort(port + 1)} npm start`
  )
}

/** Those of the last start if they are free: open payments are asked about where they began. */
export async function chooseSidePorts(storePort: number): Promise<SidePorts> {
  const previous = readJson("ports.json", sidePortsSchema)
  const wanted = previous ?? DEFAULTS
  const choose = (port: number): Promise<number> => freePort(port === storePort ? 0 : port)

  const ports = { simulator: await choose(wanted.simulator), shop: await choose(wanted.shop) }
  writeJson("ports.json", ports)
  return { ...ports, previousSimulator: previous?.simulator }
}
