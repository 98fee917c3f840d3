import { z } from "@medusajs/framework/zod"
import { appendFileSync } from "node:fs"
import { parseArgs } from "node:util"
import { stopAllChildren } from "../harness/launcher"

const EXIT = { passed: 0, failed: 1, misused: 2 }

export function wholeNumber(lowest: number, highest: number): z.ZodType<number, string> {
  const rule = `must be a whole number from ${lowest} to ${highest}`
  return z
    .string()
    .regex(/^\d+$/, rule)
    .transform(Number)
    .refine((value) => value >= lowest && value <= highest, rule)
}

interface Command<Schema extends z.ZodObject> {
  help: string
  /** A key for each flag, all of which take a value. */
  schema: Schema
  run: (options: z.output<Schema>) => Promise<{ passed: number; failed: number }>
}

/** Reads the flags, runs the command, and ends the process with all that it started. */
export function runCommand<Schema extends z.ZodObject>(command: Command<Schema>): void {
  void exitCodeOf(command)
    .catch((error: unknown) => {
      console.error(error)
      return EXIT.failed
    })
    .then(async (code) => {
      await stopAllChildren()
      process.exit(code)
    })
}

async function exitCodeOf<Schema extends z.ZodObject>(command: Command<Schema>): Promise<number> {
  let options: z.output<Schema> | null
  try {
    options = readOptions(command.schema)
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : String(error)}\n\n${command.help}`)
    return EXIT.misused
  }
  if (!options) {
    console.log(command.help)
    return EXIT.passed
  }

  const { passed, failed } = await command.run(options)
  const tallyFile = process.env.TEST_TALLY_FILE
  if (tallyFile) appendFileSync(tallyFile, `${passed} ${failed} 0\n`)
  return failed === 0 ? EXIT.passed : EXIT.failed
}

/** Null where help is asked for. */
function readOptions<Schema extends z.ZodObject>(schema: Schema): z.output<Schema> | null {
  const flags = Object.keys(schema.shape).map((name) => [name, { type: "string" }] as const)
  const { values } = parseArgs({
    options: { ...Object.fromEntries(flags), help: { type: "boolean", short: "h" } },
  })
  const parsed = schema.safeParse(values)
  if (parsed.success) return values.help ? null : parsed.data
  const causes = parsed.error.issues.map(({ path, message }) => `--${path.join()} ${message}.`)
  throw new Error(causes.join("\n"))
}
