const { existsSync, readFileSync } = require("node:fs")
const path = require("node:path")
const ts = require("typescript")

const SOURCE = path.resolve(__dirname, "../src")

/** The folder of `src` that a path is in; ".." if it is outside. */
function folderOf(file) {
  return path.relative(SOURCE, file).split(path.sep)[0]
}

function bringsOnlyTypes(node) {
  const isType = (part) => part.importKind === "type" || part.exportKind === "type"
  return isType(node) || (node.specifiers?.length > 0 && node.specifiers.every(isType))
}

function fileOf(importer, target) {
  const base = path.resolve(path.dirname(importer), target)
  return [".ts", ".tsx", "/index.ts"].map((end) => base + end).find(existsSync)
}

/** Calls `check` with each relative import of a file, and what it names. */
function onImports(check) {
  const visit = (node) => {
    const target = node.source?.value
    if (typeof target === "string" && target.startsWith(".")) check(node, target)
  }
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportAllDeclaration: visit,
    ExportNamedDeclaration: visit,
  }
}

/** Holds which folders of `src` may import which, and that an adapter is entered by its index alone. */
const arrows = {
  meta: { type: "problem", schema: [{ type: "object" }, { type: "array" }] },
  create(context) {
    const [arrowsOf, adapters] = context.options
    const from = folderOf(context.filename)
    const { all = [], typesOnly = [] } = arrowsOf[from] ?? {}

    return onImports((node, target) => {
      const absolute = path.resolve(path.dirname(context.filename), target)
      const to = folderOf(absolute)
      if (to === from) return

      const adapter = adapters.find((folder) =>
        absolute.startsWith(path.join(SOURCE, folder) + path.sep)
      )
      if (adapter) {
        return context.report({ node, message: `src/${adapter} is entered by its index alone.` })
      }
      if (all.includes(to) || (typesOnly.includes(to) && bringsOnlyTypes(node))) return

      const what = typesOnly.includes(to) ? "may import only types from" : "may not import from"
      const where = to === ".." ? "outside src" : `src/${to}`
      context.report({ node, message: `src/${from} ${what} ${where}.` })
    })
  },
}

const importsByFile = new Map()

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const named = ts.preProcessFile(readFileSync(file, "utf8")).importedFiles
    const relative = named.map(({ fileName }) => fileName).filter((name) => name.startsWith("."))
    importsByFile.set(
      file,
      relative.flatMap((name) => fileOf(file, name) ?? [])
    )
  }
  return importsByFile.get(file)
}

function leadsTo(file, goal, seen) {
  if (file === goal) return true
  if (!file || seen.has(file)) return false
  seen.add(file)
  return importsOf(file).some((next) => leadsTo(next, goal, seen))
}

/** Types count too: a reader has to go round the circle all the same. */
const noCircles = {
  meta: { type: "problem", schema: [] },
  create: (context) =>
    onImports((node, target) => {
      if (!leadsTo(fileOf(context.filename, target), context.filename, new Set())) return
      context.report({ node, message: "This import leads back to this file." })
    }),
}

module.exports = { rules: { arrows, "no-circles": noCircles } }
