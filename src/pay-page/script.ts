import { createRequire } from "node:module"

import { z } from "@medusajs/framework/zod"

// An import would bring the browser's types, with globals such as `status` and `name`, into the
// type check of the server. That folder is checked as a project of its own.
const browser: unknown = createRequire(__filename)("./browser")

export const { SCRIPT } = z.object({ SCRIPT: z.string() }).parse(browser)
