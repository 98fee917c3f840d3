import { z } from "@medusajs/framework/zod"
import { wholeNumber } from "./command"
import { GUARDS } from "./guards"
import { PLOTS } from "./play/plots"

export const HELP = `Usage: npm run chaos -- [options]

Takes payments on real store processes while SIBS, the store, PostgreSQL and Redis fail. Then the
faults stop, and SIBS' books are compared with Medusa's. It exits with 1 on any violation.

  --seed N         Chooses the payments and the faults (default 1)
  --payments M     How many checkouts, up to 1000 (default 100)
  --shape S        single: one process. cluster: two servers and two workers on Redis
                   (default single)
  --patience S     Seconds that the store gets to come to rest after the faults (default 360)
  --only TEXT      Only the stories whose name has this text, such as "cart"
  --without GUARD  Runs a copy of the build with one guard taken out, which must fail:
                   ${GUARDS.slice(0, 4).join(", ")},
                   ${GUARDS.slice(4).join(", ")}
  --help           Shows this`

export const optionsSchema = z.object({
  seed: wholeNumber(0, 2 ** 31).default(1),
  // The checker reads the simulator's logs, which keep the latest 20,000 entries.
  payments: wholeNumber(1, 1000).default(100),
  shape: z.enum(["single", "cluster"], "must be single or cluster").default("single"),
  patience: wholeNumber(1, 3600).default(360),
  only: z
    .string()
    .refine(
      (text) => Object.keys(PLOTS).some((name) => name.includes(text)),
      "is in no story's name"
    )
    .default(""),
  without: z.enum(GUARDS, `must be one of ${GUARDS.join(", ")}`).optional(),
})

export type Options = z.output<typeof optionsSchema>
