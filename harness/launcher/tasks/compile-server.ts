// Compiles the files named as arguments into the working directory: the same JavaScript as
// `medusa build` emits, without the wait for its type check.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import path from "node:path"
import ts from "typescript"
import { ROOT } from "../paths"

const config: unknown = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), (file) =>
  ts.sys.readFile(file)
).config
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)

function compile(file: string, source: string): string {
  const { outputText, diagnostics = [] } = ts.transpileModule(source, {
    fileName: path.join(ROOT, file),
    compilerOptions: options,
    reportDiagnostics: true,
  })
  if (diagnostics.length > 0) {
    console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)))
    process.exitCode = 1
  }
  return outputText
}

for (const file of process.argv.slice(2)) {
  const source = readFileSync(path.join(ROOT, file), "utf8")
  mkdirSync(path.dirname(file), { recursive: true })
  writeFileSync(file.replace(/\.ts$/, ".js"), file.endsWith(".ts") ? compile(file, source) : source)
}
