import { cpSync, symlinkSync } from "node:fs"
import path from "node:path"
import { makeScratchDirectory, ROOT } from "../../harness/launcher/paths"

/** A temporary copy of a build, which can be changed and still run. */
export function copyBuild(build: string): string {
  const copy = makeScratchDirectory()
  cpSync(build, copy, { recursive: true })
  symlinkSync(path.join(ROOT, "node_modules"), path.join(copy, "node_modules"))
  return copy
}
