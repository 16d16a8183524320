import type { Report } from "../diagnostics.ts";
import { role } from "../permissions/roles.ts";
import { type Block, block } from "../shapes/block.ts";
import { described, schemaOf } from "../shapes/described.ts";
import {
  flag,
  listOf,
  mismatch,
  oneOf,
  oneOrMore,
  type Shape,
  text,
  wholeNumber,
} from "../shapes/shape.ts";
import {
  type Issuer,
  issuers,
  type Provider,
  providers,
  readIssuers,
  readProviders,
  type Surroundings,
} from "./providers.ts";

/* The `auth` block: how people get in, and what they may do with their account. */

export type CharacterKind = "upper" | "lower" | "digit";

export interface PasswordPolicy {
  readonly minLength: number;
  readonly require: readonly CharacterKind[];
}

export interface AuthConfig {
  readonly isSignupOpen: boolean;
  readonly verifiesEmail: boolean;
  readonly accessTokenSeconds: number;
  readonly refreshTokenSeconds: number;
  readonly password: PasswordPolicy;
  readonly providers: ReadonlyMap<string, Provider>;
  /** Besides the console, where a browser may be sent after signing in with a provider. */
  /** Whole URLs, and paths from the server's own. */
  readonly redirectUrls: readonly string[];
  readonly issuers: readonly Issuer[];
  readonly hasEmailCode: boolean;
  readonly hasPasskeys: boolean;
  /** The roles and kinds of account that must have a second factor. */
  readonly requireMfa: readonly string[];
  readonly allowsSelfDelete: boolean;
  /** The words that may stand before a token in `Authorization`, in lower case. */
  readonly schemes: readonly string[];
  readonly cookies: { readonly sameSite: "lax" | "strict" | "none"; readonly domain?: string };
}

/** bcrypt would ignore whatever comes after. */
export const MOST_PASSWORD_BYTES = 72;

const MOST_MINUTES = 525_600;
const MOST_DAYS = 3_650;

/** Text that `fits` accepts. */
function textThat(fits: (given: string) => boolean, expected: string): Shape<string> {
  return described(
    () => schemaOf(text),
    (node, reading) => {
      const given = text(node, reading);
      return given === undefined || fits(given) ? given : mismatch(node, reading, expected);
    },
  );
}

function isPath(url: string): boolean {
  return /^\/(?![/\\])/.test(url);
}

const redirectUrl = textThat(
  (given) => (isPath(given) || URL.canParse(given)) && !/[*#]|^(javascript|data):/i.test(given),
  "a whole URL or a path on this server, with no `*` or `#`, such as https://app.example.com/signed-in",
);

/** `Basic` is left to a proxy in front. */
const scheme = textThat(
  (given) => /^(?!basic$)[a-z][\w-]*$/i.test(given),
  "one word other than `Basic`, such as Token",
);

const domain = textThat(
  (given) => /^\.?[a-z\d-]+(\.[a-z\d-]+)+$/i.test(given),
  "a domain such as example.com",
);

const mfaRole: Shape<string> = described(
  () => schemaOf(text),
  (node, reading) => {
    const name = role(node, reading);
    if (name !== "owner" && name !== "public" && name !== "self") return name;
    const mend = "name a role, `developer`, `platform_operator`, or `authenticated` for everyone";
    return reading.report.error(node.place, `no account holds \`${name}\` by itself; ${mend}`);
  },
);

interface AuthSettings {
  bcrypt_cost: number;
  signup: "open" | "closed";
  access_token_minutes: number;
  refresh_token_days: number;
  verify_email: boolean;
  password: Block<{ min_length: number; require: CharacterKind[] }>;
  providers: NonNullable<ReturnType<typeof providers>>;
  redirect_urls: string[];
  issuers: NonNullable<ReturnType<typeof issuers>>;
  email_code: boolean;
  passkeys: boolean;
  require_mfa: string[];
  self_delete: boolean;
  schemes: string[];
  cookies: Block<{ same_site: AuthConfig["cookies"]["sameSite"]; domain: string }>;
}

export const auth: Shape<Block<AuthSettings>> = block<AuthSettings>({
  bcrypt_cost: wholeNumber(4, 31),
  signup: oneOf("open", "closed"),
  access_token_minutes: wholeNumber(1, MOST_MINUTES),
  refresh_token_days: wholeNumber(1, MOST_DAYS),
  verify_email: flag,
  password: block({
    min_length: wholeNumber(1, MOST_PASSWORD_BYTES),
    require: listOf(oneOf("upper", "lower", "digit")),
  }),
  providers,
  redirect_urls: oneOrMore(redirectUrl),
  issuers,
  email_code: flag,
  passkeys: flag,
  require_mfa: oneOrMore(mfaRole),
  self_delete: flag,
  schemes: oneOrMore(scheme),
  cookies: block({ same_site: oneOf("lax", "strict", "none"), domain }),
});

export interface AuthSurroundings extends Surroundings {
  readonly hasMailServer: boolean;
  readonly environment: Readonly<Record<string, string | undefined>>;
}

function readLifetime(
  name: string,
  most: number,
  { environment, report }: { environment: AuthSurroundings["environment"]; report: Report },
): number | undefined {
  const given = environment[name]?.trim();
  if (!given) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= 1 && Number(given) <= most) return Number(given);
  return report.error(
    { file: name },
    `it must be a whole number from 1 to ${most}, not \`${given}\``,
  );
}

export function readAuth(around: AuthSurroundings, given: Partial<AuthSettings> = {}): AuthConfig {
  const minutes = readLifetime("ACCESS_TOKEN_EXPIRE_MINUTES", MOST_MINUTES, around);
  const days = readLifetime("REFRESH_TOKEN_EXPIRE_DAYS", MOST_DAYS, around);
  return {
    isSignupOpen: given.signup !== "closed",
    verifiesEmail: given.verify_email ?? around.hasMailServer,
    accessTokenSeconds: (minutes ?? given.access_token_minutes ?? 30) * 60,
    refreshTokenSeconds: (days ?? given.refresh_token_days ?? 7) * 86_400,
    password: {
      minLength: given.password?.min_length ?? 8,
      require: [...new Set(given.password?.require ?? (["upper", "lower", "digit"] as const))],
    },
    providers: readProviders(given.providers, around),
    redirectUrls: (given.redirect_urls ?? []).map((url) => (isPath(url) ? url : new URL(url).href)),
    issuers: readIssuers(given.issuers, around),
    hasEmailCode: given.email_code ?? false,
    hasPasskeys: given.passkeys ?? false,
    requireMfa: given.require_mfa ?? [],
    allowsSelfDelete: given.self_delete ?? false,
    schemes: ["bearer", ...(given.schemes ?? []).map((each) => each.toLowerCase())],
    cookies: { sameSite: given.cookies?.same_site ?? "lax", domain: given.cookies?.domain },
  };
}
