import { setTimeout as sleep } from "node:timers/promises";
import { type Issuer, isSecureUrl } from "@plinth/schema";
import { isPlainObject, msg, UnavailableError } from "@plinth/types";
import {
  createRemoteJWKSet,
  decodeJwt,
  errors,
  type JWTPayload,
  type JWTVerifyGetKey,
  jwtVerify,
} from "jose";
import { expiredToken, invalidToken } from "../tokens.ts";

/* Checks another service's JWT against that service's public keys. It is loaded at the first such token. */

/** With a shared secret, whoever can check a token can make one. */
const ASYMMETRIC = [
  "RS256",
  "RS384",
  "RS512",
  "PS256",
  "PS384",
  "PS512",
  "ES256",
  "ES384",
  "ES512",
  "EdDSA",
  "Ed25519",
];
const TIMEOUT_MS = 5_000;
/** A token with an unknown key has the keys fetched again, but not more often than this. */
const COOLDOWN_MS = 1_000;
const CLOCK_TOLERANCE_SECONDS = 5;

const keySets = new WeakMap<Issuer, Promise<ReturnType<typeof createRemoteJWKSet>>>();

async function discoverKeys({ issuer }: Issuer): Promise<string> {
  const url = `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
  const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(TIMEOUT_MS) });
  const metadata: unknown = response.ok ? await response.json() : undefined;
  const { issuer: named, jwks_uri: keys } = isPlainObject(metadata) ? metadata : {};
  if (named === issuer && typeof keys === "string" && isSecureUrl(keys)) return keys;
  throw new Error(
    `${url} does not name this issuer and its keys. Check \`issuer\`, or set \`jwks_url\`.`,
  );
}

function keySetOf(issuer: Issuer): Promise<ReturnType<typeof createRemoteJWKSet>> {
  const known = keySets.get(issuer);
  if (known) return known;
  const opening = Promise.resolve(issuer.jwksUrl ?? discoverKeys(issuer)).then((url) =>
    createRemoteJWKSet(new URL(url), {
      cooldownDuration: COOLDOWN_MS,
      timeoutDuration: TIMEOUT_MS,
    }),
  );
  keySets.set(issuer, opening);
  opening.catch(() => setTimeout(() => keySets.delete(issuer), COOLDOWN_MS).unref());
  return opening;
}

function isUnknownKey(error: unknown): boolean {
  return (
    error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys
  );
}

/** Keys that cannot be fetched say nothing about the token, so that is no 401. */
function keysOf(issuer: Issuer): JWTVerifyGetKey {
  return async (...token) => {
    try {
      const keySet = await keySetOf(issuer);
      const mayBeStale = keySet.coolingDown;
      return await keySet(...token).catch(async (error) => {
        if (!mayBeStale || !isUnknownKey(error)) throw error;
        await sleep(COOLDOWN_MS);
        return keySet(...token);
      });
    } catch (cause) {
      if (isUnknownKey(cause)) throw cause;
      throw new UnavailableError({
        message: msg`The keys of the token's issuer cannot be fetched. Try again shortly.`,
        cause,
      });
    }
  };
}

export async function verifyToken(
  issuers: readonly Issuer[],
  token: string,
): Promise<{ issuer: Issuer; claims: JWTPayload }> {
  try {
    const { iss, aud } = decodeJwt(token);
    const issuer = issuers.find(
      (each) => each.issuer === iss && each.audience.some((name) => [aud].flat().includes(name)),
    );
    if (!issuer) throw invalidToken();
    const { payload } = await jwtVerify(token, keysOf(issuer), {
      issuer: issuer.issuer,
      audience: [...issuer.audience],
      algorithms: ASYMMETRIC,
      requiredClaims: ["exp", "sub"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    });
    return { issuer, claims: payload };
  } catch (error) {
    if (error instanceof UnavailableError) throw error;
    throw error instanceof errors.JWTExpired ? expiredToken() : invalidToken();
  }
}
