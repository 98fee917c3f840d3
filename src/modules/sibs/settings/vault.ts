import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto"

const FORMAT = "v1"
const IV_BYTES = 12
const TAG_BYTES = 16

/** Encrypts secrets at rest as `v1.<base64 of IV, tag and ciphertext>`, with AES-256-GCM. */
export class Vault {
  private readonly current: Buffer
  private readonly all: Buffer[]

  constructor([current, ...previous]: readonly [string, ...string[]]) {
    this.current = deriveKey(current)
    this.all = [this.current, ...previous.map(deriveKey)]
  }

  seal(secret: string): string {
    const iv = randomBytes(IV_BYTES)
    const cipher = createCipheriv("aes-256-gcm", this.current, iv)
    const ciphertext = Buffer.concat([cipher.update(secret, "utf8"), cipher.final()])
    return `${FORMAT}.${Buffer.concat([iv, cipher.getAuthTag(), ciphertext]).toString("base64")}`
  }

  /** Null when none of the keys fits. */
  open(sealed: string): string | null {
    for (const key of this.all) {
      const secret = openWith(key, sealed)
      if (secret !== null) return secret
    }
    return null
  }

  /** The secret under the current key. Null if it is there already, or cannot be opened. */
  reseal(sealed: string): string | null {
    if (openWith(this.current, sealed) !== null) return null
    const secret = this.open(sealed)
    return secret === null ? null : this.seal(secret)
  }
}

function deriveKey(encryptionKey: string): Buffer {
  return Buffer.from(hkdfSync("sha256", encryptionKey, "", "medusa-payment-sibs secrets", 32))
}

function openWith(key: Buffer, sealed: string): string | null {
  const bytes = Buffer.from(sealed.slice(FORMAT.length + 1), "base64")
  try {
    const iv = bytes.subarray(0, IV_BYTES)
    const decipher = createDecipheriv("aes-256-gcm", key, iv, { authTagLength: TAG_BYTES })
    decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES))
    const ciphertext = bytes.subarray(IV_BYTES + TAG_BYTES)
    return Buffer.concat([decipher.update(ciphertext), decipher.final()]).toString("utf8")
  } catch {
    return null
  }
}
