import { z } from "@medusajs/framework/zod"
import manifest from "../../package.json"
import { type Operation, OPERATIONS } from "./operations"
import { nameOf, partsOf, readTypeSchemas, referenceTo, type Schema } from "./type-schemas"

const JSON_TYPE = "application/json"
const ERROR = z.object({
  type: z.string(),
  code: z.string().optional(),
  message: z.string(),
  details: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
})

const SECURITY_SCHEMES = {
  adminToken: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
  adminApiKey: { type: "http", scheme: "basic", description: "A secret API key as the user name" },
  adminSession: { type: "apiKey", in: "cookie", name: "connect.sid" },
  publishableKey: { type: "apiKey", in: "header", name: "x-publishable-api-key" },
}
const SECURITY_BY_AREA: Record<string, object[]> = {
  admin: [{ adminToken: [] }, { adminApiKey: [] }, { adminSession: [] }],
  store: [{ publishableKey: [] }],
}

export function buildOpenApi(): object {
  const paths: Record<string, Record<string, object>> = {}
  for (const [route, operation] of Object.entries(OPERATIONS)) {
    const [method = "", path = ""] = route.split(" ")
    paths[path] = { ...paths[path], [method.toLowerCase()]: describeOperation(path, operation) }
  }
  return {
    openapi: "3.1.0",
    info: {
      title: manifest.name,
      version: manifest.version,
      description: "The routes that the plugin adds to a Medusa server. Amounts are in euros.",
      license: { name: manifest.license, identifier: manifest.license },
    },
    servers: [{ url: "/" }],
    paths,
    components: {
      securitySchemes: SECURITY_SCHEMES,
      schemas: { Error: inputSchemaOf(ERROR), ...typesInUse() },
    },
  }
}

/** What a caller may send, before any cleaning or conversion. */
export function inputSchemaOf(schema: z.ZodType): Schema {
  const { $schema, ...described } = z.toJSONSchema(schema, {
    io: "input",
    override: ({ jsonSchema }) => {
      // Zod adds a very long pattern to a date, which says no more than the format does.
      if (jsonSchema.format) delete jsonSchema.pattern
    },
  })
  return described as Schema
}

function describeOperation(path: string, operation: Operation): object {
  const { id, summary, query, headers, body, bodyTypes = [JSON_TYPE], reply } = operation
  const area = path.split("/")[1] ?? ""
  const inPath = [...path.matchAll(/{(\w+)}/g)].map(([, name = ""]) => [name, z.string()] as const)
  return {
    operationId: id,
    summary,
    tags: [area],
    security: SECURITY_BY_AREA[area] ?? [],
    parameters: [
      ...parametersOf("path", z.object(Object.fromEntries(inPath))),
      ...parametersOf("header", headers),
      ...parametersOf("query", query),
    ],
    requestBody: body && {
      required: !body.safeParse(undefined).success,
      content: Object.fromEntries(bodyTypes.map((type) => [type, { schema: inputSchemaOf(body) }])),
    },
    responses: {
      200: { description: "Success.", content: contentOf(reply) },
      ...refusalsOf(path, operation),
    },
  }
}

function parametersOf(place: string, fields: z.ZodObject = z.object({})): object[] {
  const { properties = {}, required = [] } = inputSchemaOf(fields)
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    ...(schema.type === "object" && { style: "deepObject", explode: true }),
    schema,
  }))
}

function isMediaType(reply: string): boolean {
  return reply.includes("/")
}

function contentOf(reply: Operation["reply"]): object {
  if (typeof reply !== "string") return { [JSON_TYPE]: { schema: inputSchemaOf(reply) } }
  if (isMediaType(reply)) return { [reply]: { schema: { type: "string" } } }
  return { [JSON_TYPE]: { schema: referenceTo(reply) } }
}

function refusalsOf(path: string, { query, body, reply, refusals = [] }: Operation): object {
  const isPage = reply === "text/html"
  const all = [...refusals]
  const addDefault = (status: number, description: string): void => {
    if (!all.some(([known]) => known === status)) all.push([status, description])
  }
  if ((query ?? body) && !isPage) addDefault(400, "The request is invalid, or not allowed now.")
  if (path.startsWith("/admin")) addDefault(401, "The caller is no admin.")
  if (path.includes("{")) addDefault(404, "There is no such thing.")

  const responses: Record<number, { description: string; content: object }> = {}
  for (const [status, description, type = isPage ? reply : "Error"] of all) {
    const earlier = responses[status]?.description ?? ""
    responses[status] = {
      description: `${earlier} ${description}`.trim(),
      content: contentOf(type),
    }
  }
  return responses
}

function typesInUse(): Record<string, Schema> {
  const types = readTypeSchemas()
  const used = new Set<string>()
  const visit = (schema: Schema): void => {
    partsOf(schema).forEach(visit)
    const name = nameOf(schema)
    if (!name || used.has(name)) return
    const type = types[name]
    if (!type) throw new Error(`${name} is not exported from src/types/index.ts.`)
    used.add(name)
    visit(type)
  }
  for (const { reply, refusals = [] } of Object.values(OPERATIONS)) {
    for (const name of [reply, ...refusals.map(([, , type]) => type)]) {
      if (typeof name === "string" && !isMediaType(name)) visit(referenceTo(name))
    }
  }
  return Object.fromEntries(Object.entries(types).filter(([name]) => used.has(name)))
}
