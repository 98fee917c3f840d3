// Bundles Medusa's dashboard with the plugin's pages into `dist` in the working directory.
import { build } from "@medusajs/admin-bundler"
import path from "node:path"
import { ROOT } from "../paths"

build({
  path: "/app",
  backendUrl: "/",
  outDir: path.resolve("dist"),
  sources: [path.join(ROOT, "src/admin")],
  // Medusa adds this plugin to every store.
  plugins: ["@medusajs/draft-order/admin"],
}).catch((error: unknown) => {
  console.error(error)
  process.exit(1)
})
