import type { Report } from "../diagnostics.ts";
import { ANY_ROLE, EVERYTHING, IMPLIED_ROLES, roles } from "../permissions/roles.ts";
import { type Block, block } from "../shapes/block.ts";
import { described, schemaOf } from "../shapes/described.ts";
import {
  annotatedMapOf,
  type Located,
  listOf,
  mapOf,
  mismatch,
  oneOrMore,
  type Shape,
  text,
} from "../shapes/shape.ts";
import { isEmpty } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";

/* The settings for signing in elsewhere: `auth.providers` and `auth.issuers`. */

/** Another service that says who someone is. */
export interface IdentitySource {
  readonly issuer: string;
  readonly rolesClaim: string | undefined;
  /** The roles that each value of that claim gives. */
  readonly roles: ReadonlyMap<string, readonly string[]>;
}

/** One to which a browser is sent to sign in. */
export interface Provider extends IdentitySource {
  readonly name: string;
  readonly label: string;
  readonly clientId: string;
  readonly clientSecret: string | undefined;
  /** Beyond those that give the address and the name. */
  readonly scopes: readonly string[];
}

/** One whose access tokens are accepted as bearer tokens. */
export interface Issuer extends IdentitySource {
  readonly audience: readonly string[];
  readonly jwksUrl: string | undefined;
  /** An id, or a sign-in name. */
  readonly project: string | undefined;
}

export interface Surroundings {
  readonly tenancy: boolean;
  /** The permission strings of each role. */
  readonly permissions: ReadonlyMap<string, readonly string[]>;
  readonly report: Report;
}

const KNOWN_PROVIDERS = new Map([
  ["google", { label: "Google", issuer: "https://accounts.google.com" }],
  ["microsoft", { label: "Microsoft", issuer: "https://login.microsoftonline.com/common/v2.0" }],
  ["github", { label: "GitHub", issuer: "https://github.com" }],
  ["gitlab", { label: "GitLab", issuer: "https://gitlab.com" }],
]);

const PROVIDER_NAME = /^[a-z][\w-]{0,39}$/i;

export function isLoopback(host: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Whether nobody on the way can read or change what is fetched from it. */
export function isSecureUrl(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, hostname } = new URL(url);
  return protocol === "https:" || (protocol === "http:" && isLoopback(hostname));
}

const secureUrl: Shape<string> = described(
  () => schemaOf(text),
  (node, reading) => {
    const given = text(node, reading);
    if (given === undefined || isSecureUrl(given)) return given;
    return mismatch(node, reading, "an https URL, or an http one on this machine");
  },
);

interface SourceSettings {
  issuer: string;
  roles_claim: string;
  roles: Map<string, Located<Located<string>[]>>;
}

interface ProviderSettings extends SourceSettings {
  client_id: string;
  client_secret: string;
  label: string;
  scopes: string[];
}

interface IssuerSettings extends SourceSettings {
  audience: string[];
  jwks_url: string;
  project: string;
}

const SOURCE_KEYS = { issuer: secureUrl, roles_claim: text, roles: mapOf(roles) };

const provider = block<ProviderSettings>({
  ...SOURCE_KEYS,
  client_id: text,
  client_secret: text,
  label: text,
  scopes: oneOrMore(text),
});

/** An empty `client_id` turns it off, so that one config serves where it is set up and where it is not. */
const providerIfOn: Shape<Block<ProviderSettings>> = described(
  () => schemaOf(provider),
  (node, reading) => {
    const settings = provider(node, reading);
    const id = node.kind === "map" ? node.entries.get("client_id") : undefined;
    return id && isEmpty(id.node) ? undefined : settings;
  },
);

export const providers: Shape<Map<string, Located<Block<ProviderSettings>>>> =
  annotatedMapOf(providerIfOn);

export const issuers: Shape<Block<IssuerSettings>[]> = listOf(
  block<IssuerSettings>({
    ...SOURCE_KEYS,
    audience: oneOrMore(text),
    jwks_url: secureUrl,
    project: text,
  }),
);

function readRoles(
  given: Block<SourceSettings>,
  { permissions, report }: Surroundings,
): Pick<IdentitySource, "rolesClaim" | "roles"> {
  if (given.has("roles") && !given.has("roles_claim"))
    report.error(
      given.placeOf("roles"),
      "`roles` needs a `roles_claim`, the name of the claim that has these values",
    );
  if (given.has("roles_claim") && !given.has("roles"))
    report.warn(
      given.placeOf("roles_claim"),
      "`roles_claim` gives no role until `roles` says which, as in `roles: { Finance: finance }`",
    );

  const mapped = [...(given.roles ?? [])];
  for (const { value: name, place } of mapped.flatMap(([, { value }]) => value)) {
    if (name === ANY_ROLE || IMPLIED_ROLES.includes(name))
      report.error(place, `nobody can be given the role \`${name}\`; choose another`);
    else if (permissions.get(name)?.includes(EVERYTHING))
      report.error(
        place,
        `a claim cannot give \`${name}\`, which holds ${EVERYTHING}; let the operator give that role`,
      );
  }
  return {
    rolesClaim: given.roles_claim,
    roles: new Map(
      mapped.map(([claimed, { value }]) => [claimed, value.map((each) => each.value)]),
    ),
  };
}

export function readProviders(
  given: ReturnType<typeof providers>,
  around: Surroundings,
): Map<string, Provider> {
  const read = new Map<string, Provider>();
  for (const [name, { value, place }] of given ?? []) {
    const known = KNOWN_PROVIDERS.get(name);
    const refuse = (message: string): void => around.report.error(place, message);
    if (!PROVIDER_NAME.test(name))
      refuse(`\`${name}\` cannot be a provider; use up to 40 letters, digits, \`_\` and \`-\``);
    if (!known && !value.has("issuer"))
      refuse(
        `\`${name}\` needs an \`issuer\`, since it is not known by name. ${didYouMean(name, KNOWN_PROVIDERS.keys())}`,
      );
    if (!value.has("client_id")) refuse(`the provider \`${name}\` needs a \`client_id\``);
    if (known && !value.has("client_secret"))
      refuse(`the provider \`${name}\` needs a \`client_secret\``);
    if (name === "github" && value.has("roles_claim"))
      refuse("GitHub sends no claims; remove `roles_claim` and `roles`");

    read.set(name, {
      ...readRoles(value, around),
      name,
      label: value.label ?? known?.label ?? name.replace(/^./, (first) => first.toUpperCase()),
      issuer: value.issuer ?? known?.issuer ?? "",
      clientId: value.client_id ?? "",
      clientSecret: value.client_secret,
      scopes: value.scopes ?? [],
    });
  }
  return read;
}

export function readIssuers(given: ReturnType<typeof issuers>, around: Surroundings): Issuer[] {
  return (given ?? []).map((value) => {
    const refuse = (message: string): void => around.report.error(value.placeOf(), message);
    if (!value.has("issuer")) refuse("this needs an `issuer`, as it stands in the tokens' `iss`");
    if (!value.has("audience") || value.audience?.length === 0)
      refuse("an issuer needs an `audience`, or tokens that are meant for other apps would pass");
    if (value.has("project") !== around.tenancy)
      refuse(
        around.tenancy
          ? "with tenancy, an issuer needs the `project` that its users are in"
          : "an issuer has a `project` only with `tenancy: true`",
      );
    return {
      ...readRoles(value, around),
      issuer: value.issuer ?? "",
      audience: value.audience ?? [],
      jwksUrl: value.jwks_url,
      project: value.project,
    };
  });
}
