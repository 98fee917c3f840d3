import type { z } from "@medusajs/framework/zod"

export interface Reply {
  status: number
  /** Parsed if it is JSON, else the text. */
  body: unknown
  headers: Headers
}

/** Gives every reply as it is, whatever its status, and follows no redirect. */
export class HttpClient {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {}
  ) {}

  get(path: string): Promise<Reply> {
    return this.send("GET", path)
  }

  post(path: string, body: unknown = {}): Promise<Reply> {
    return this.send("POST", path, body)
  }

  delete(path: string): Promise<Reply> {
    return this.send("DELETE", path)
  }

  private async send(method: string, path: string, json?: unknown): Promise<Reply> {
    const response = await fetch(new URL(path, this.url), {
      method,
      redirect: "manual",
      headers: {
        ...(json !== undefined && { "content-type": "application/json" }),
        ...this.headers,
      },
      body: JSON.stringify(json),
    })
    const text = await response.text()
    const isJson = text !== "" && response.headers.get("content-type")?.includes("json")
    const body: unknown = isJson ? JSON.parse(text) : text
    return { status: response.status, body, headers: response.headers }
  }
}

export class UnexpectedReply extends Error {
  constructor(readonly reply: Reply) {
    super(`The store answered ${reply.status}: ${JSON.stringify(reply.body)}`)
  }
}

/** The body of a reply that has to be a success. */
export async function bodyOf<Schema extends z.ZodType>(
  request: Reply | Promise<Reply>,
  schema: Schema
): Promise<z.output<Schema>> {
  const reply = await request
  if (reply.status >= 300) throw new UnexpectedReply(reply)
  return schema.parse(reply.body)
}
