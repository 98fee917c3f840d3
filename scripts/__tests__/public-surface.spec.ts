import ts from "typescript"
import manifest from "../../package.json"
import provider from "../../src/providers/sibs"
import { readOptions } from "../../src/modules/sibs/settings/options"
import { inputSchemaOf } from "../openapi/document"
import { OPERATIONS } from "../openapi/operations"
import { nameOf, readTypeSchemas, type Schema } from "../openapi/type-schemas"
import { readRoutes } from "./routes"

function fieldsOf({ properties = {}, required = [] }: Schema): string[] {
  return Object.entries(properties).map(
    ([name, field]) => `${name}${required.includes(name) ? "" : "?"}: ${shapeOf(field)}`
  )
}

function shapeOf(schema: Schema & { oneOf?: Schema[]; const?: string }): string {
  const choices = schema.anyOf ?? schema.oneOf
  if (choices) return [...new Set(choices.map(shapeOf))].join(" | ")
  if (schema.enum) return schema.enum.map((word) => `'${word}'`).join(" | ")
  if (schema.const) return `'${schema.const}'`
  if (schema.items) return `(${shapeOf(schema.items)})[]`
  if (schema.properties) return `{ ${fieldsOf(schema).join("; ")} }`
  return nameOf(schema) ?? schema.type ?? "unknown"
}

function linesOf(schema: Schema & { oneOf?: Schema[] }): string[] {
  if (schema.properties) return fieldsOf(schema)
  return (schema.anyOf ?? schema.oneOf ?? [schema]).map(shapeOf)
}

/** Types too, which a `require` would not show. */
function namesExportedBy(source: string): string[] {
  const file = require.resolve(source)
  const { statements } = ts.createSourceFile(
    file,
    ts.sys.readFile(file) ?? "",
    ts.ScriptTarget.ESNext
  )
  return statements.filter(ts.isExportDeclaration).flatMap(({ exportClause }) => {
    if (!exportClause || !ts.isNamedExports(exportClause)) throw new Error(`${source} has a *.`)
    return exportClause.elements.map(({ name }) => name.text)
  })
}

// Stores depend on all of this. A line may be added; one that goes or changes is a breaking change.
// To accept a change: npm test -- public-surface -u
describe("the public surface", () => {
  const { SibsEvents, SibsPluginOptions, ...types } = readTypeSchemas()

  it("has these exports, programs and providers", () => {
    expect({
      paths: Object.keys(manifest.exports),
      programs: Object.keys(manifest.bin),
      providers: provider.services.map((service) => Reflect.get(service, "identifier")),
      simulator: namesExportedBy("../../src/simulator").sort(),
      workflows: namesExportedBy("../../src/workflows").sort(),
    }).toMatchSnapshot()
  })

  it("has these routes, which take these fields", () => {
    const routes = [...readRoutes().keys()].map((route) => {
      const input = OPERATIONS[route]?.query ?? OPERATIONS[route]?.body
      return [route, input ? linesOf(inputSchemaOf(input)) : []]
    })
    expect(Object.fromEntries(routes)).toMatchSnapshot()
  })

  it("has these options", () => {
    expect(fieldsOf(SibsPluginOptions)).toMatchSnapshot()
  })

  it("accepts exactly the options that its type names", () => {
    let refusal = ""
    try {
      readOptions({ unknown: true })
    } catch (error) {
      refusal = String(error)
    }
    const accepted = refusal.match(/The options are: (.*)\./)?.[1].split(", ")

    expect(accepted?.sort()).toEqual(Object.keys(SibsPluginOptions.properties ?? {}).sort())
  })

  it("has these events", () => {
    expect(fieldsOf(SibsEvents)).toMatchSnapshot()
  })

  it("has these types", () => {
    const listed = Object.entries(types).map(([name, schema]) => [name, linesOf(schema)])
    expect(Object.fromEntries(listed)).toMatchSnapshot()
  })
})
