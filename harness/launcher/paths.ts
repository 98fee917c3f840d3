import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import path from "node:path"

export const ROOT = path.resolve(__dirname, "../..")
export const CACHE = path.join(ROOT, ".cache")

const SCRATCH_PREFIX = "sibs-scratch-"

/** A new folder for this process. Those that ended processes left in `parent` are removed. */
export function makeScratchDirectory(parent = tmpdir()): string {
  mkdirSync(parent, { recursive: true })
  for (const name of readdirSync(parent)) {
    const pid = name.startsWith(SCRATCH_PREFIX) && parseInt(name.slice(SCRATCH_PREFIX.length))
    if (pid && !isAlive(pid)) removeIfOurs(path.join(parent, name))
  }
  return mkdtempSync(path.join(parent, `${SCRATCH_PREFIX}${process.pid}-`))
}

export function remove(target: string): void {
  rmSync(target, { recursive: true, force: true })
}

function removeIfOurs(target: string): void {
  try {
    remove(target)
  } catch {
    // Another user's, or another process is removing it too.
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM"
  }
}
