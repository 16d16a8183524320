import { isIP } from "node:net";
import { type Session, schemas } from "@plinth/core";
import { InvalidRequestError, type JsonSchema, msg, quote } from "@plinth/types";
import { TEXT } from "../operations/answers.ts";
import { requireSetting } from "../operations/guards.ts";
import type { Services } from "../services.ts";

/* What making a passkey and using one have in common: the browser gets options and a ticket, and sends back both. */

export const CEREMONY: JsonSchema = schemas.exactly({ options: schemas.ANY_OBJECT, ticket: TEXT });

export const loadWebAuthn = (): Promise<typeof import("./webauthn.ts")> => import("./webauthn.ts");

export function requirePasskeys({ engine }: Session): void {
  requireSetting(engine.model.config.auth.hasPasskeys, "auth.passkeys");
}

/** The origin of the calling page, if that is one of the app's. It is all that keeps a passkey from a site that imitates it. */
export function readOrigin({ ownUrl }: Services, { engine, caller }: Session): string {
  const { publicUrl, cors, auth } = engine.model.config;
  const listed = [publicUrl ?? ownUrl(), ...cors.origins, ...auth.redirectUrls]
    .filter((url) => /^https?:/.test(url))
    .map((url) => new URL(url).origin);
  const origin = caller.request?.origin ?? listed[0] ?? "";
  const host = URL.canParse(origin) ? new URL(origin).hostname : "";
  if (isIP(host.replace(/^\[|\]$/g, "")))
    throw new InvalidRequestError(
      msg`A passkey needs a host name. Open the page by one, such as localhost, and not by its IP address.`,
    );
  if (listed.includes(origin) || (host === "localhost" && publicUrl === undefined)) return origin;
  throw new InvalidRequestError(
    msg`Passkeys are not for pages at ${quote(origin)}. Make that the \`public_url\`, or list it under \`cors\`.`,
  );
}
