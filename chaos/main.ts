import { appendFileSync } from "node:fs"
import { stopAllChildren } from "../demo/launcher"
import { HELP, type Options, readOptions } from "./options"
import { runChaos } from "./run"

const EXIT = { passed: 0, failed: 1, misused: 2 }

async function main(): Promise<number> {
  let options: Options
  try {
    options = readOptions(process.argv.slice(2))
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : String(error)}\n\n${HELP}`)
    return EXIT.misused
  }
  if (options.help) {
    console.log(HELP)
    return EXIT.passed
  }

  const passed = await runChaos(options)
  // .ci/run counts a seed as one test.
  const tallyFile = process.env.TEST_TALLY_FILE
  if (tallyFile) appendFileSync(tallyFile, passed ? "1 0 0\n" : "0 1 0\n")
  return passed ? EXIT.passed : EXIT.failed
}

void main()
  .catch((error: unknown) => {
    console.error(error)
    return EXIT.failed
  })
  .then(async (code) => {
    await stopAllChildren()
    process.exit(code)
  })
