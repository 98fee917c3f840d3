// Type-checks the TypeScript samples of the README and the manual against the package's exports.
import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"
import ts from "typescript"
import { ROOT } from "../harness/launcher/paths"
import manifest from "../package.json"

/**
 * A sample with no import goes on from the one before it. Each keeps its lines of the page. A block
 * marked `starter` after its language is left out, since it compiles only inside that project.
 */
function samplesOf(page: string): string[] {
  const text = readFileSync(page, "utf8")
  const samples: string[] = []
  for (const { 1: code = "", index } of text.matchAll(
    /^ *```(?:tsx?|typescript)\n(.*?)^ *```/gms
  )) {
    const before = /^ *import /m.test(code) ? "" : (samples.pop() ?? "")
    const gap = countLines(text.slice(0, index)) + 1 - countLines(before)
    samples.push(before + "\n".repeat(gap) + code)
  }
  return samples
}

function countLines(text: string): number {
  return text.split("\n").length - 1
}

function sourcesOfExports(): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(manifest.exports).flatMap(([name, target]) => {
      if (typeof target === "string") return []
      const source = target.default.replace(".medusa/server/", "").replace(/\.js$/, ".ts")
      return [[path.posix.join(manifest.name, name), [path.join(ROOT, source)]]]
    })
  )
}

const docs = readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"))
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)].map((page) =>
  path.join(ROOT, page)
)
const samples = new Map(
  pages.flatMap((page) => samplesOf(page).map((code, index) => [`${page}.${index}.tsx`, code]))
)

const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.ReactJSX,
  strict: true,
  types: ["node"],
  paths: sourcesOfExports(),
}
const host = ts.createCompilerHost(options)
host.readFile = (file) => samples.get(file) ?? ts.sys.readFile(file)

const program = ts.createProgram([...samples.keys()], options, host)
const errors = [...samples.keys()].flatMap((file) => {
  const source = program.getSourceFile(file)
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
})

process.stderr.write(ts.formatDiagnostics(errors, host).replace(/\.md\.\d+\.tsx/g, ".md"))
console.log(`${samples.size} code samples have ${errors.length} type errors.`)
process.exitCode = errors.length > 0 || samples.size === 0 ? 1 : 0
