import { z } from "@medusajs/framework/zod"
import { parseArgs } from "node:util"
import { GUARDS } from "./guards"

export const HELP = `Usage: npm run chaos -- [options]

Takes payments on real store processes while SIBS, the store, PostgreSQL and Redis fail. Then the
faults stop, and SIBS' books are compared with Medusa's. It exits with 1 on any violation.

  --seed N         Chooses the payments and the faults (default 1)
  --payments M     How many checkouts, up to 1000 (default 100)
  --shape S        single: one process. cluster: two servers and two workers on Redis
                   (default single)
  --patience S     Seconds that the store gets to come to rest after the faults (default 360)
  --without GUARD  Runs a copy of the build with one guard taken out, which must fail:
                   ${GUARDS.join(", ")}
  --help           Shows this`

function wholeNumber(lowest: number, highest: number): z.ZodType<number, string> {
  const rule = `must be a whole number from ${lowest} to ${highest}`
  return z
    .string()
    .regex(/^\d+$/, rule)
    .transform(Number)
    .refine((value) => value >= lowest && value <= highest, rule)
}

const optionsSchema = z.object({
  seed: wholeNumber(0, 2 ** 31).default(1),
  // The checker reads the simulator's logs, which keep the latest 20,000 entries.
  payments: wholeNumber(1, 1000).default(100),
  shape: z.enum(["single", "cluster"], "must be single or cluster").default("single"),
  patience: wholeNumber(1, 3600).default(360),
  without: z.enum(GUARDS, `must be one of ${GUARDS.join(", ")}`).optional(),
  help: z.boolean().default(false),
})

export type Options = z.output<typeof optionsSchema>

export function readOptions(args: string[]): Options {
  const text = { type: "string" } as const
  const { values } = parseArgs({
    args,
    options: {
      seed: text,
      payments: text,
      shape: text,
      patience: text,
      without: text,
      help: { type: "boolean", short: "h" },
    },
  })
  const parsed = optionsSchema.safeParse(values)
  if (parsed.success) return parsed.data
  const causes = parsed.error.issues.map(({ path, message }) => `--${path.join()} ${message}.`)
  throw new Error(causes.join("\n"))
}
