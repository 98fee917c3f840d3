const path = require("node:path")
const { parseArgs } = require("node:util")
const { devDependencies } = require("../package.json")
const { runOnProjectNode } = require("./bootstrap")

const HELP = `Usage: npm run test:package -- [options] [-- jest arguments]

Installs the package in a bare Medusa store as the README says, and takes a payment.

  --source <source>   tarball (default), git (a local URL, of the last commit), or a .tgz file
  --medusa <version>  by default the one that this project is developed on
  --store <folder>    keeps the store there, so that the next run need not install Medusa
  --screenshots <folder>
                      saves each page of the admin there, at 1024 px, in both languages and themes`

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    source: { type: "string", default: "tarball" },
    medusa: { type: "string", default: devDependencies["@medusajs/medusa"] },
    store: { type: "string" },
    screenshots: { type: "string" },
    help: { type: "boolean", short: "h" },
  },
})
const from = process.env.INIT_CWD ?? "."
const isFile = values.source.endsWith(".tgz")

if (values.help || !(isFile || ["tarball", "git"].includes(values.source))) {
  console.log(HELP)
  process.exitCode = values.help ? 0 : 1
} else {
  void runOnProjectNode(["scripts/test.js", "package", "--verbose", ...positionals], {
    TEST_PACKAGE: JSON.stringify({
      source: isFile ? path.resolve(from, values.source) : values.source,
      medusa: values.medusa,
      store: values.store && path.resolve(from, values.store),
      screenshots: values.screenshots && path.resolve(from, values.screenshots),
    }),
  })
}
