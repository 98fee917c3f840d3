import { markOf } from "../domain/saved-methods/life"
import { parseJson } from "../domain/shared/decode"

/** Anything shorter could charge nobody, and could well be part of another field. */
const SHORTEST_SECRET = 8
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|\d+/g
const NO_CARD = /^\s*(mobile ?phone|email)\s*$/i

/**
 * A notification as it may be stored: with a mark in place of each card token and mandate id. All
 * other bytes stay. It runs before each ack, so a payload without either costs a few look-ups.
 */
export function withoutSecrets(plaintext: string, body: unknown): string {
  const secrets = secretsOf(body)
  if (secrets.length === 0) return plaintext

  return plaintext.replace(STRING_OR_NUMBER, (literal) => {
    const value = parseJson(literal)
    // Parsing rounds a mandate's 20 digits, so a number is marked by how it was written.
    if (typeof value === "number") return secrets.includes(value) ? `"${markOf(literal)}"` : literal
    const text = String(value)
    const hidden = secrets
      .map((secret) => String(secret).trim())
      .reduce((rest, secret) => rest.replaceAll(secret, markOf(secret)), text)
    return hidden === text ? literal : JSON.stringify(hidden)
  })
}

function secretsOf(body: unknown): (string | number)[] {
  const cards = [fieldOf(body, "token"), fieldOf(body, "tokenList")]
    .flat()
    .filter((token) => token && !NO_CARD.test(String(fieldOf(token, "tokenType"))))
  return [
    ...cards.map((token) => fieldOf(token, "value")),
    fieldOf(fieldOf(body, "mbwayMandate"), "mandateIdentification"),
    fieldOf(fieldOf(body, "mandate"), "mandateId"),
  ]
    .filter((value) => typeof value === "string" || typeof value === "number")
    .filter((value) => String(value).trim().length >= SHORTEST_SECRET)
}

function fieldOf(block: unknown, name: string): unknown {
  return typeof block === "object" && block !== null ? Reflect.get(block, name) : undefined
}
