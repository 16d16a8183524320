import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  hkdfSync,
  randomBytes,
  timingSafeEqual,
} from "node:crypto";
import type { Json } from "@plinth/types";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

function keyFrom(secret: string): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "", "plinth vault", 32));
}

function signatureBy(secret: string, text: string): string {
  return createHmac("sha256", secret).update(`signed ${text}`).digest("base64url");
}

function decryptWith(secret: string, bytes: Buffer): string | undefined {
  const decipher = createDecipheriv(CIPHER, keyFrom(secret), bytes.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  const text = decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES));
  try {
    return Buffer.concat([text, decipher.final()]).toString();
  } catch {
    return undefined;
  }
}

/** Encrypts what has to be stored and may hold a secret, such as a mail that waits in the queue. It also signs links. */
export class Vault {
  readonly #secrets: () => readonly [string, ...string[]];

  /** The first secret encrypts, and all of them decrypt. They are asked for at each use. */
  constructor(secrets: () => readonly [string, ...string[]]) {
    this.#secrets = secrets;
  }

  /** For data that ends with the process. */
  static forThisProcess(): Vault {
    const secret = randomBytes(32).toString("hex");
    return new Vault(() => [secret]);
  }

  encrypt(value: Json | object): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, keyFrom(this.#secrets()[0]), nonce);
    const parts = [nonce, cipher.update(JSON.stringify(value)), cipher.final()];
    return Buffer.concat([...parts, cipher.getAuthTag()]).toString("base64");
  }

  /** Gives nothing for what none of the secrets has encrypted. `Value` is the caller's word for the rest. */
  tryDecrypt<Value>(encrypted: string): Value | undefined {
    const bytes = Buffer.from(encrypted, "base64");
    if (bytes.length <= NONCE_BYTES + TAG_BYTES) return undefined;
    for (const secret of this.#secrets()) {
      const text = decryptWith(secret, bytes);
      if (text !== undefined) return JSON.parse(text);
    }
    return undefined;
  }

  sign(text: string): string {
    return signatureBy(this.#secrets()[0], text);
  }

  hasSigned(text: string, signature: string): boolean {
    const given = Buffer.from(signature);
    return this.#secrets().some((secret) => {
      const right = Buffer.from(signatureBy(secret, text));
      return right.length === given.length && timingSafeEqual(right, given);
    });
  }

  /** Whether the first secret has encrypted it. */
  isCurrent(encrypted: string): boolean {
    return decryptWith(this.#secrets()[0], Buffer.from(encrypted, "base64")) !== undefined;
  }

  decrypt<Value>(encrypted: string): Value {
    const value = this.tryDecrypt<Value>(encrypted);
    if (value !== undefined) return value;
    throw new Error(
      "It was encrypted with another SECRET_KEY. Set that one as SECRET_KEY_PREVIOUS, and retry.",
    );
  }
}
