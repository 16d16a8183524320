import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";
import { TOTP } from "otpauth";
import { PASSWORD } from "./site.ts";

/** The code that an authenticator app shows, so many steps from now. */
export function codeFor(secret, steps = 0) {
  return new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });
}

/** Gives a signed-in user a second factor. The code of this moment is then used. */
export async function addAuthenticator(site, { headers }, body = { password: PASSWORD }) {
  const { secret } = await site.expecting(200, "POST", "auth/mfa/totp", body, headers);
  const confirmed = await site.expecting(
    200,
    "POST",
    "auth/mfa/totp/confirm",
    { code: codeFor(secret) },
    headers,
  );
  return { secret, recoveryCodes: confirmed.recovery_codes };
}

const sha256 = (data) => createHash("sha256").update(data).digest();
const text = (bytes) => Buffer.from(bytes).toString("base64url");

/** A passkey in software, which answers as a browser on this origin would. */
export function newPasskey(origin) {
  const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const [id, { x, y }] = [randomBytes(16), publicKey.export({ format: "jwk" })];
  const coordinate = (value) => new Uint8Array(Buffer.from(value, "base64url"));
  const key = isoCBOR.encode(
    new Map([
      [1, 2],
      [3, -7],
      [-1, 1],
      [-2, coordinate(x)],
      [-3, coordinate(y)],
    ]),
  );
  const head = (flags) =>
    Buffer.concat([sha256(new URL(origin).hostname), Buffer.from([flags, 0, 0, 0, 0])]);
  const credential = (response) => ({
    id: text(id),
    rawId: text(id),
    type: "public-key",
    clientExtensionResults: {},
    response,
  });
  const clientData = (type, { challenge }, more) =>
    JSON.stringify({ type, challenge, origin, ...more });

  return {
    create({ options, ticket }, fmt = "none") {
      const authData = new Uint8Array(
        Buffer.concat([head(0x45), Buffer.alloc(16), Buffer.from([0, id.length]), id, key]),
      );
      const attestation = isoCBOR.encode(
        new Map([
          ["fmt", fmt],
          ["attStmt", new Map()],
          ["authData", authData],
        ]),
      );
      return {
        ticket,
        credential: credential({
          clientDataJSON: text(clientData("webauthn.create", options)),
          attestationObject: text(attestation),
        }),
      };
    },
    get({ options, ticket }, { flags = 0x05, ...more } = {}) {
      const data = clientData("webauthn.get", options, more);
      const signature = sign("sha256", Buffer.concat([head(flags), sha256(data)]), privateKey);
      return {
        ticket,
        credential: credential({
          clientDataJSON: text(data),
          authenticatorData: text(head(flags)),
          signature: text(signature),
        }),
      };
    },
  };
}

export const PAGE = "http://localhost:5173";

/** Gives a signed-in user a passkey, with the way to sign in by it. */
export async function addPasskey(site, user, body = { password: PASSWORD }) {
  const [passkey, headers] = [newPasskey(PAGE), { ...user.headers, origin: PAGE }];
  const ceremony = await site.expecting(200, "POST", "auth/passkeys/options", body, headers);
  const stored = await site.expecting(
    201,
    "POST",
    "auth/passkeys",
    { ...passkey.create(ceremony), name: "Laptop" },
    headers,
  );
  const ask = () =>
    site.expecting(200, "POST", "auth/passkeys/login/options", {}, { origin: PAGE });
  const signIn = async (more) =>
    site.call("POST", "auth/passkeys/login", passkey.get(await ask()), more);
  return { ...passkey, ...stored, ask, signIn };
}
