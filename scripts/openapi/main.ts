// Writes docs/openapi.json.
import { writeFileSync } from "node:fs"
import path from "node:path"
import { format, resolveConfig } from "prettier"
import { ROOT } from "../../harness/launcher/paths"
import { buildOpenApi } from "./document"

async function writeOpenApi(filepath: string): Promise<void> {
  const style = { ...(await resolveConfig(filepath)), filepath }
  writeFileSync(filepath, await format(JSON.stringify(buildOpenApi()), style))
}

void writeOpenApi(path.join(ROOT, "docs/openapi.json"))
