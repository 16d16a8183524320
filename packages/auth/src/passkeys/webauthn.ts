import type { Json, Row } from "@plinth/types";
import {
  type AuthenticationResponseJSON,
  generateAuthenticationOptions,
  generateRegistrationOptions,
  type RegistrationResponseJSON,
  verifyAuthenticationResponse,
  verifyRegistrationResponse,
} from "@simplewebauthn/server";
import { decodeAttestationObject } from "@simplewebauthn/server/helpers";

/* WebAuthn, which is loaded at the first passkey. Each check throws if it fails. */

/** What a browser is asked to sign, and on which page. */
export interface Challenge {
  readonly challenge: string;
  readonly origin: string;
}

/** What is stored of a passkey. */
export type StoredCredential = {
  id: string;
  publicKey: string;
  counter: number;
};

type Options = { challenge: string } & Record<string, Json>;

const TIMEOUT_MS = 240_000;

/** No other is asked for. For some of them, the library would fetch URLs that the sender's certificate names. */
const ATTESTATIONS = ["none", "packed"];

/** A passkey belongs to the host of the page that made it. */
function siteOf(origin: string): string {
  return new URL(origin).hostname;
}

function asJson(options: { challenge: string }): Options {
  return JSON.parse(JSON.stringify(options));
}

export async function creationOptions(
  { appName, origin }: { appName: string; origin: string },
  user: Row,
  known: readonly StoredCredential[],
): Promise<Options> {
  const options = await generateRegistrationOptions({
    rpName: appName,
    rpID: siteOf(origin),
    userID: new TextEncoder().encode(user.id),
    userName: String(user.email),
    userDisplayName: String(user.full_name ?? user.email),
    excludeCredentials: known.map(({ id }) => ({ id })),
    authenticatorSelection: { residentKey: "required", userVerification: "required" },
    timeout: TIMEOUT_MS,
  });
  return asJson(options);
}

export async function checkCreation(
  { challenge, origin }: Challenge,
  given: unknown,
): Promise<StoredCredential> {
  const response = given as RegistrationResponseJSON;
  const attestation = new Uint8Array(Buffer.from(response.response.attestationObject, "base64url"));
  if (!ATTESTATIONS.includes(decodeAttestationObject(attestation).get("fmt")))
    throw new Error("It has an attestation that was not asked for.");
  const { registrationInfo } = await verifyRegistrationResponse({
    response,
    expectedChallenge: challenge,
    expectedOrigin: origin,
    expectedRPID: siteOf(origin),
  });
  if (!registrationInfo) throw new Error("Its signature is wrong.");
  const { id, publicKey, counter } = registrationInfo.credential;
  return { id, publicKey: Buffer.from(publicKey).toString("base64url"), counter };
}

export async function requestOptions(origin: string): Promise<Options> {
  return asJson(
    await generateAuthenticationOptions({
      rpID: siteOf(origin),
      userVerification: "required",
      timeout: TIMEOUT_MS,
    }),
  );
}

/** Gives the credential with its new counter. */
export async function checkAssertion(
  { challenge, origin }: Challenge,
  given: unknown,
  stored: StoredCredential,
): Promise<StoredCredential> {
  const { verified, authenticationInfo } = await verifyAuthenticationResponse({
    response: given as AuthenticationResponseJSON,
    expectedChallenge: challenge,
    expectedOrigin: origin,
    expectedRPID: siteOf(origin),
    credential: {
      ...stored,
      publicKey: new Uint8Array(Buffer.from(stored.publicKey, "base64url")),
    },
  });
  if (!verified) throw new Error("Its signature is wrong.");
  return { ...stored, counter: authenticationInfo.newCounter };
}
