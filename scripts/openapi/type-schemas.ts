import path from "node:path"
import ts from "typescript"
import { ROOT } from "../../harness/launcher/paths"

export type Schema = {
  $ref?: string
  description?: string
  type?: string
  enum?: unknown[]
  anyOf?: Schema[]
  items?: Schema
  properties?: Record<string, Schema>
  required?: string[]
}

const REFERENCE_PREFIX = "#/components/schemas/"
const PRIMITIVES = new Map([
  [ts.TypeFlags.String, "string"],
  [ts.TypeFlags.Number, "number"],
  [ts.TypeFlags.Null, "null"],
])

export function referenceTo(name: string): Schema {
  return { $ref: REFERENCE_PREFIX + name }
}

export function nameOf({ $ref }: Schema): string | undefined {
  return $ref?.slice(REFERENCE_PREFIX.length)
}

export function partsOf({ anyOf = [], items, properties = {} }: Schema): Schema[] {
  return [...anyOf, ...(items ? [items] : []), ...Object.values(properties)]
}

/** Each type of `medusa-payment-sibs/types` as JSON Schema. Replies have types, but no zod. */
export function readTypeSchemas(): Record<string, Schema> {
  const entry = path.join(ROOT, "src/types/index.ts")
  const program = ts.createProgram([entry], { strict: true, lib: ["lib.es2022.d.ts"], types: [] })
  const checker = program.getTypeChecker()
  const source = program.getSourceFile(entry)
  const module = source && checker.getSymbolAtLocation(source)
  if (!module) throw new Error(`${entry} exports nothing.`)

  const names = new Map(
    checker
      .getExportsOfModule(module)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map((symbol) => [checker.getDeclaredTypeOfSymbol(symbol), symbol.name])
  )

  function refer(type: ts.Type): Schema {
    const name = names.get(type)
    return name ? referenceTo(name) : describe(type)
  }

  function describe(type: ts.Type): Schema {
    const primitive = PRIMITIVES.get(type.flags)
    if (primitive) return { type: primitive }
    if (type.flags & ts.TypeFlags.Unknown) return {}
    if (type.isUnion()) return describeUnion(type.types)
    if (type.isStringLiteral() || type.flags & ts.TypeFlags.BooleanLiteral) {
      return describeUnion([type])
    }
    if (checker.isArrayType(type)) {
      const [item] = checker.getTypeArguments(type as ts.TypeReference)
      return { type: "array", items: item && refer(item) }
    }
    if (type.flags & ts.TypeFlags.Object || type.isIntersection()) return describeObject(type)
    throw new Error(`There is no JSON Schema for ${checker.typeToString(type)}.`)
  }

  function describeUnion(members: readonly ts.Type[]): Schema {
    const words = members.filter((type) => type.isStringLiteral()).map(({ value }) => value)
    const booleans = members.filter((type) => type.flags & ts.TypeFlags.BooleanLiteral)
    const skipped =
      ts.TypeFlags.StringLiteral | ts.TypeFlags.BooleanLiteral | ts.TypeFlags.Undefined
    const anyOf = [
      ...(words.length > 0 ? [{ type: "string", enum: words.sort() }] : []),
      ...(booleans.length > 0 ? [{ type: "boolean" }] : []),
      ...members.filter((type) => !(type.flags & skipped)).map(refer),
    ].sort((a, b) => Number(a.type === "null") - Number(b.type === "null"))
    return anyOf.length === 1 ? { ...anyOf[0] } : { anyOf }
  }

  function describeObject(type: ts.Type): Schema {
    const fields = type.getProperties()
    const properties = fields.map((field): [string, Schema] => {
      const comment = ts.displayPartsToString(field.getDocumentationComment(checker))
      const description = comment.replaceAll("\n", " ") || undefined
      return [field.name, { ...refer(checker.getTypeOfSymbol(field)), description }]
    })
    const required = fields.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional))
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      required: required.map(({ name }) => name),
    }
  }

  return Object.fromEntries([...names].map(([type, name]) => [name, describe(type)]))
}
