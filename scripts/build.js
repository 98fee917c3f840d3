// Builds the package into .medusa/server, where Medusa looks for a plugin. `medusa plugin:build`
// would put a source map in every file.
const { plugin: bundleAdmin } = require("@medusajs/admin-bundler")
const { mkdirSync, rmSync, writeFileSync } = require("node:fs")
const path = require("node:path")
const ts = require("typescript")
const manifest = require("../package.json")

const ROOT = path.resolve(__dirname, "..")
const OUTPUT = path.join(ROOT, ".medusa/server")

/** Writes the JavaScript and gives the declarations. Checking is left to `npm run typecheck`. */
function compileServer() {
  const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile)
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
  const program = ts.createProgram(fileNames, { ...options, inlineSourceMap: false, noCheck: true })

  const declarations = new Map()
  const { diagnostics } = program.emit(undefined, (file, text) => {
    if (file.endsWith(".d.ts")) declarations.set(path.resolve(file), text)
    else write(file, text)
  })
  const errors = [...program.getSyntacticDiagnostics(), ...diagnostics]
  if (errors.length) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost(options)))
  return declarations
}

/** Only the declarations that an export leads to: the rest describe nothing a store can import. */
function writeReachable(file, unwritten) {
  const text = unwritten.get(file)
  if (text === undefined) return
  unwritten.delete(file)
  write(file, text)
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    const target = path.resolve(path.dirname(file), fileName)
    writeReachable(`${target}.d.ts`, unwritten)
    writeReachable(path.join(target, "index.d.ts"), unwritten)
  }
}

async function buildAdmin() {
  // Nothing imports the bundle's `.js` twin, but Medusa 2.21 finds our Tailwind classes only there.
  await bundleAdmin({ root: ROOT, outDir: OUTPUT })
  write(
    path.join(ROOT, manifest.exports["./admin"].types),
    "/** For Medusa's dashboard, which imports it by itself. */\n" +
      "declare const extensions: unknown\nexport default extensions\n"
  )
}

function write(file, text) {
  mkdirSync(path.dirname(file), { recursive: true })
  writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 })
}

async function build() {
  rmSync(OUTPUT, { recursive: true, force: true })
  const declarations = compileServer()
  for (const { types } of Object.values(manifest.exports)) {
    if (types) writeReachable(path.join(ROOT, types), declarations)
  }
  await buildAdmin()
}

build().catch((error) => {
  console.error(error)
  process.exitCode = 1
})
