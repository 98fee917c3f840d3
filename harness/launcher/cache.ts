import { createHash } from "node:crypto"
import { existsSync, readdirSync, readFileSync, renameSync, statSync, utimesSync } from "node:fs"
import path from "node:path"
import { CACHE, makeScratchDirectory, remove, ROOT } from "./paths"

const UNUSED_LIFETIME_MS = 7 * 24 * 60 * 60 * 1000

/** The files in these files and folders, tests aside. All paths are relative to the project. */
export function listSources(...entries: string[]): string[] {
  return entries.flatMap((entry) => {
    const stats = statSync(path.join(ROOT, entry), { throwIfNoEntry: false })
    if (!stats || path.basename(entry) === "__tests__") return []
    if (!stats.isDirectory()) return [entry]
    const names = readdirSync(path.join(ROOT, entry)).sort()
    return listSources(...names.map((name) => path.join(entry, name)))
  })
}

/** Also covers the installed versions. */
export function hashSources(files: string[]): string {
  const hash = createHash("sha256")
  for (const file of ["package-lock.json", ...files]) {
    hash.update(`${file}\0`).update(readFileSync(path.join(ROOT, file)))
  }
  return hash.digest("hex").slice(0, 16)
}

/**
 * The folder that `build` filled for this key. A build happens aside and is then renamed into place,
 * so simultaneous or interrupted ones never show half a result.
 */
export async function cached(
  kind: string,
  currentKey: () => string,
  build: (directory: string) => Promise<void>
): Promise<string> {
  const shelf = path.join(CACHE, kind)
  const key = currentKey()
  let entry = path.join(shelf, key)

  if (!existsSync(entry)) {
    const draft = makeScratchDirectory(shelf)
    try {
      await build(draft)
      // Sources that changed meanwhile may be in the result, so no later run should find it.
      if (currentKey() !== key) entry = `${entry}-${path.basename(draft)}`
      renameSync(draft, entry)
    } catch (error) {
      if (!existsSync(entry)) throw error
    } finally {
      remove(draft)
    }
  }
  utimesSync(entry, new Date(), new Date())
  removeUnused(shelf)
  return entry
}

function removeUnused(shelf: string): void {
  for (const name of readdirSync(shelf)) {
    const usedAt = statSync(path.join(shelf, name), { throwIfNoEntry: false })?.mtimeMs
    if (usedAt && usedAt < Date.now() - UNUSED_LIFETIME_MS) remove(path.join(shelf, name))
  }
}
