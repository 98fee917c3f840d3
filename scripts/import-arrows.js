const path = require("node:path")

const SOURCE = path.resolve(__dirname, "../src")

/** The folder of `src` that a path is in; ".." if it is outside. */
function folderOf(file) {
  return path.relative(SOURCE, file).split(path.sep)[0]
}

function bringsOnlyTypes(node) {
  const isType = (part) => part.importKind === "type" || part.exportKind === "type"
  return isType(node) || (node.specifiers?.length > 0 && node.specifiers.every(isType))
}

/** An ESLint rule that holds which folders of `src` may import which. */
module.exports = {
  meta: { type: "problem", schema: [{ type: "object" }] },
  create(context) {
    const from = folderOf(context.filename)
    // A file directly in `src` is an entry of the package, and may gather from any folder.
    if (path.dirname(context.filename) === SOURCE) return {}
    const { all = [], typesOnly = [] } = context.options[0][from] ?? {}

    function check(node) {
      const target = node.source?.value
      if (typeof target !== "string" || !target.startsWith(".")) return
      const to = folderOf(path.resolve(path.dirname(context.filename), target))
      if (to === from || all.includes(to)) return
      if (typesOnly.includes(to) && bringsOnlyTypes(node)) return

      const what = typesOnly.includes(to) ? "may import only types from" : "may not import from"
      const where = to === ".." ? "outside src" : `src/${to}`
      context.report({ node, message: `src/${from} ${what} ${where}.` })
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}
