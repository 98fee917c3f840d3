import { symlinkSync } from "node:fs"
import path from "node:path"
import { cached } from "../../harness/launcher/cache"
import { run } from "../../harness/launcher/child"
import { ROOT } from "../../harness/launcher/paths"

/** The commit of the release before this one. */
const RELEASE = "c700d0312a00bde22e972a0eb82a72fa0161c07b"

const BUILD = `require("./demo/launcher").buildStore().then((build) =>
  require("node:fs").cpSync(build, "build", { recursive: true }))`

/** That release's demo store, built by its own launcher. It needs a clone with the whole history. */
export async function buildRelease(): Promise<string> {
  const folder = await cached(
    "release",
    () => RELEASE,
    async (directory) => {
      const unpack = `git archive ${RELEASE} | tar -x -C "$1"`
      await run({ name: "Unpacking the release", file: "sh", args: ["-c", unpack, "-", directory] })
      symlinkSync(path.join(ROOT, "node_modules"), path.join(directory, "node_modules"))
      await run({
        name: "The release's build",
        file: process.execPath,
        args: ["--require", "ts-node/register", "--eval", BUILD],
        cwd: directory,
        env: { TS_NODE_PROJECT: path.join(directory, "tsconfig.json") },
      })
    }
  )
  return path.join(folder, "build")
}
