import type { IdentitySource } from "@plinth/schema";
import { isPlainObject, own } from "@plinth/types";
import { textIn } from "../input/body.ts";

/** What a provider or an issuer says about someone. */
export interface Profile {
  readonly subject: string;
  readonly email: string | undefined;
  /** Whether it has checked that the address is theirs. */
  readonly isVouched: boolean;
  readonly name: string | undefined;
  /** The app's roles that its claim gives. */
  readonly roles: readonly string[];
}

export type Claims = Readonly<Record<string, unknown>>;

/** What OpenID Connect allows. */
const LONGEST_SUBJECT = 255;

/** A claim's name may be a URL, or else a path such as `realm_access.roles`. */
export function claimAt(claims: Claims, name: string): unknown {
  const step = (value: unknown, key: string): unknown =>
    isPlainObject(value) ? own(value, key) : undefined;
  return own(claims, name) ?? name.split(".").reduce(step, claims);
}

function rolesIn({ rolesClaim, roles }: IdentitySource, claims: Claims): string[] {
  const claimed = rolesClaim === undefined ? [] : [claimAt(claims, rolesClaim)].flat();
  return [...new Set(claimed.flatMap((value) => roles.get(textIn(value) ?? "") ?? []))];
}

/** Gives nothing if the claims name no subject. */
export function profileFrom(source: IdentitySource, claims: Claims): Profile | undefined {
  const subject = textIn(claims.sub);
  if (subject === undefined || subject.length > LONGEST_SUBJECT) return undefined;
  // Microsoft lets a tenant give its users any address, and says in `xms_edov` whether it owns the domain.
  const vouches = [claims.email_verified, claims.xms_edov];
  return {
    subject,
    email: textIn(claims.email),
    isVouched: vouches.some((claim) => claim === true || claim === "true"),
    name: textIn(claims.name),
    roles: rolesIn(source, claims),
  };
}
