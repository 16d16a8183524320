import { createSecretKey, type KeyObject } from "node:crypto";
import { boundedTo, isPlainObject, isStorableText, msg, UnauthorizedError } from "@plinth/types";
import { LRUCache } from "lru-cache";

export type TokenType = "access" | "refresh";

export interface Claims {
  readonly sub: string;
  readonly type: TokenType;
  /** The login that it belongs to. */
  readonly sid: string;
  readonly jti: string;
  readonly project_id?: string;
}

const PARTIES = { issuer: "plinth", audience: "plinth" };

/** Loaded at the first token, so that start-up stays short. */
const loadJwt = async () => (await import("jsonwebtoken")).default;

export function invalidToken(): UnauthorizedError {
  return new UnauthorizedError(msg`The token is not valid. Sign in again.`, "INVALID_TOKEN");
}

export function expiredToken(): UnauthorizedError {
  return new UnauthorizedError(
    msg`The token has expired. Refresh it, or sign in again.`,
    "TOKEN_EXPIRED",
  );
}

function hasClaims(payload: unknown, type: TokenType): payload is Claims {
  if (!isPlainObject(payload) || payload.type !== type || typeof payload.exp !== "number")
    return false;
  return [payload.sub, payload.sid, payload.jti].every(
    (claim) => typeof claim === "string" && isStorableText(claim),
  );
}

const MOST_VERIFIED = 10_000;

/** Signs and verifies the JWTs of logins. */
export class Tokens {
  /** A signature is checked once, and the expiry each time. Whether a login still stands is not asked here. */
  readonly #verified = new LRUCache<string, { claims: Claims; type: TokenType; expiresAt: number }>(
    boundedTo(MOST_VERIFIED),
  );
  readonly #secrets: () => readonly string[];
  #keyObjects: readonly KeyObject[] | undefined;

  constructor(secrets: () => readonly string[]) {
    this.#secrets = secrets;
  }

  /** With a string, jsonwebtoken would first try it as a public key, on every call. */
  get #keys(): readonly KeyObject[] {
    this.#keyObjects ??= this.#secrets().map((secret) => createSecretKey(secret, "utf8"));
    return this.#keyObjects;
  }

  async sign(claims: Claims, seconds: number): Promise<string> {
    const jwt = await loadJwt();
    return jwt.sign(claims, this.#keys[0] as KeyObject, {
      ...PARTIES,
      algorithm: "HS256",
      expiresIn: seconds,
    });
  }

  async verify(token: string, type: TokenType): Promise<Claims> {
    const known = this.#verified.get(token);
    if (known?.type === type && Date.now() < known.expiresAt) return known.claims;
    const jwt = await loadJwt();
    for (const key of this.#keys) {
      try {
        const payload = jwt.verify(token, key, { ...PARTIES, algorithms: ["HS256"] });
        if (!hasClaims(payload, type)) continue;
        this.#verified.set(token, {
          claims: payload,
          type,
          expiresAt: Number(Reflect.get(payload, "exp")) * 1000,
        });
        return payload;
      } catch (error) {
        // The library says this only of a token whose signature is right.
        if (error instanceof jwt.TokenExpiredError) throw expiredToken();
      }
    }
    throw invalidToken();
  }
}
