import { randomBytes } from "node:crypto";
import type { Engine, Session } from "@plinth/core";
import type { Config } from "@plinth/schema";
import { allOf, idIs, type Row, type User } from "@plinth/types";
import { changeFacts, FACTS, type Facts, readFacts } from "../data/facts.ts";
import { endLoginsOf } from "../data/logins.ts";
import { dropSecrets, findSubject, hashOf, keepSecret } from "../data/secrets.ts";
import { deleteRows, is, readRows, SECRETS } from "../data/tables.ts";
import { noteEvent, readUser } from "../data/users.ts";
import type { Services } from "../services.ts";

/* A user's second factor: an authenticator app, with recovery codes for when that is lost. */

const RECOVERY_CODES = 10;
const RECOVERY_BYTES = 10;

export function mustHaveFactor({ auth }: Config, { role, roles = [] }: User): boolean {
  return auth.requireMfa.some(
    (each) =>
      each === role ||
      each === "authenticated" ||
      roles.includes(each) ||
      (each === "*" && roles.length > 0),
  );
}

export async function newAuthenticator(
  { engine }: Session,
  user: Row,
): Promise<{ secret: string; uri: string }> {
  const { TOTP } = await import("otpauth");
  const issuer = engine.model.config.appName.replaceAll(":", " ");
  const totp = new TOTP({ issuer, label: String(user.email) });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** The time step that the code is for, if that is about now and after `lastStep`. */
export async function stepOf(
  secret: string,
  code: string,
  lastStep: number | null = null,
): Promise<number | undefined> {
  const { TOTP } = await import("otpauth");
  const [totp, timestamp] = [new TOTP({ secret }), Date.now()];
  const token = code.replace(/\s/g, "");
  const delta = /^\d{6}$/.test(token)
    ? totp.validate({ token, timestamp, afterCounter: lastStep })
    : null;
  return delta === null ? undefined : totp.counter({ timestamp }) + delta;
}

/** Its plain hash is stored, so that it works without the server's key. */
function recoverySecret(user: string, code: string): string {
  return `${user} ${code.toLowerCase().replace(/[\s-]/g, "")}`;
}

export async function replaceRecoveryCodes(
  services: Services,
  session: Session,
  user: string,
): Promise<string[]> {
  await dropSecrets(services, session, user, ["recovery_code"]);
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    randomBytes(RECOVERY_BYTES)
      .toString("hex")
      .replace(/.{5}(?!$)/g, "$&-"),
  );
  for (const code of codes)
    await keepSecret(session, { kind: "recovery_code", text: recoverySecret(user, code) }, user);
  return codes;
}

export async function countRecoveryCodes(session: Session, user: string): Promise<number> {
  return (
    await readRows(session, SECRETS, allOf([is("subject", user), is("kind", "recovery_code")]))
  ).length;
}

/** Uses up a code of the user's authenticator, or one of their recovery codes. The transaction has locked them. */
export async function useCode(
  services: Services,
  session: Session,
  user: Row,
  code: string,
): Promise<boolean> {
  const { totp, totp_step: lastStep } = await readFacts(session, user.id);
  const secret = totp && session.engine.host.vault.tryDecrypt<string>(totp);
  const step = secret ? await stepOf(secret, code, lastStep) : undefined;
  if (step !== undefined) {
    await changeFacts(services, session, user.id, { totp_step: step });
    return true;
  }
  const recovery = recoverySecret(user.id, code);
  if (!(await findSubject(session, "recovery_code", recovery))) return false;
  await deleteRows(session, SECRETS, idIs(hashOf(recovery)));
  await noteEvent(session, "recovery_code_used", user);
  return true;
}

/** Takes the second factor away, and ends the user's logins but for the kept one. Gives false if they had none. */
export async function removeFactor(
  services: Services,
  session: Session,
  user: Row,
  keptLogin?: string,
): Promise<boolean> {
  if (!(await readFacts(session, user.id)).totp) return false;
  await changeFacts(services, session, user.id, { totp: null, new_totp: null, totp_step: null });
  await dropSecrets(services, session, user.id, ["recovery_code"]);
  await endLoginsOf(services, session, user.id, keptLogin);
  await noteEvent(session, "mfa_disabled", user);
  return true;
}

/** Encrypts with the current key what an earlier one has encrypted, and warns of what no key opens. */
export async function encryptAnew(services: Services, engine: Engine): Promise<void> {
  const { vault } = engine.host;
  const outside = engine.session({ isSystem: true }, "library");
  const enrolled = await readRows(outside, FACTS, { op: "not", term: is("totp", undefined) });
  let lost = 0;
  for (const { id, totp: seen } of enrolled as (Row & Facts)[]) {
    if (!seen || vault.isCurrent(seen)) continue;
    const secret = vault.tryDecrypt<string>(seen);
    if (secret === undefined) lost++;
    else
      await outside.atomically("record", async (session) => {
        await readUser(session, id, "update");
        if ((await readFacts(session, id)).totp === seen)
          await changeFacts(services, session, id, { totp: vault.encrypt(secret) });
      });
  }
  if (lost > 0)
    services.logger.warn(
      { users: lost },
      "the authenticator apps of some users were set up under another SECRET_KEY; set it as SECRET_KEY_PREVIOUS, or they need a recovery code or `plinth user reset-mfa`",
    );
}
