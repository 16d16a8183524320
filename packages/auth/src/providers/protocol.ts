import { isLoopback, type Provider } from "@plinth/schema";
import { isPlainObject } from "@plinth/types";
import * as client from "openid-client";
import { textIn } from "../input/body.ts";
import { type Claims, claimAt, type Profile, profileFrom } from "./profile.ts";

/* Speaks OpenID Connect to a provider, or plain OAuth to GitHub. It is loaded at the first sign-in. */

const TIMEOUT_SECONDS = 10;

/** The secrets that tie a provider's answer to the visit that asked for it. */
export interface Checks {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

const configurations = new WeakMap<Provider, Promise<client.Configuration>>();

function isGitHub({ name }: Provider): boolean {
  return name === "github";
}

function gitHubMetadata({ issuer }: Provider): client.ServerMetadata {
  const oauth = new URL("/login/oauth", issuer).href;
  return {
    issuer: oauth,
    authorization_endpoint: `${oauth}/authorize`,
    token_endpoint: `${oauth}/access_token`,
    token_endpoint_auth_methods_supported: ["client_secret_post"],
  };
}

/** In the body where the provider offers that, since some cannot read the escapes of the header's form. */
function authenticationBy(secret: string | undefined): client.ClientAuth {
  if (secret === undefined) return client.None();
  return (server, ...request) => {
    const takesBody = server.token_endpoint_auth_methods_supported?.includes("client_secret_post");
    return (takesBody ? client.ClientSecretPost : client.ClientSecretBasic)(secret)(
      server,
      ...request,
    );
  };
}

async function configure(provider: Provider): Promise<client.Configuration> {
  const { clientId, clientSecret } = provider;
  const issuer = new URL(provider.issuer);
  const authentication = authenticationBy(clientSecret);
  const onLoopback = isLoopback(issuer.hostname) ? [client.allowInsecureRequests] : [];
  if (!isGitHub(provider))
    return client.discovery(issuer, clientId, undefined, authentication, {
      timeout: TIMEOUT_SECONDS,
      // By itself, the library would trust an ID token for having come over TLS.
      execute: [...onLoopback, client.enableNonRepudiationChecks],
    });

  const configuration = new client.Configuration(
    gitHubMetadata(provider),
    clientId,
    undefined,
    authentication,
  );
  configuration.timeout = TIMEOUT_SECONDS;
  for (const extend of onLoopback) extend(configuration);
  return configuration;
}

function configurationOf(provider: Provider): Promise<client.Configuration> {
  const known = configurations.get(provider);
  if (known) return known;
  const configuring = configure(provider);
  configurations.set(provider, configuring);
  configuring.catch(() => configurations.delete(provider));
  return configuring;
}

/** Where to send the browser, and what to hold its answer against. */
export async function beginVisit(
  provider: Provider,
  callback: string,
): Promise<{ url: string; checks: Checks }> {
  const checks = {
    state: client.randomState(),
    nonce: client.randomNonce(),
    verifier: client.randomPKCECodeVerifier(),
  };
  const scopes = isGitHub(provider) ? ["user:email"] : ["openid", "email", "profile"];
  const url = client.buildAuthorizationUrl(await configurationOf(provider), {
    redirect_uri: callback,
    scope: [...new Set([...scopes, ...provider.scopes])].join(" "),
    state: checks.state,
    nonce: checks.nonce,
    code_challenge: await client.calculatePKCECodeChallenge(checks.verifier),
    code_challenge_method: "S256",
  });
  return { url: url.href, checks };
}

/** GitHub has no ID token, so its API is asked. A server of one's own has that under `/api/v3`. */
async function askGitHub(provider: Provider, token: string): Promise<Claims> {
  const { origin } = new URL(provider.issuer);
  const api = origin === "https://github.com" ? "https://api.github.com" : `${origin}/api/v3`;
  async function get(path: string): Promise<unknown> {
    const configuration = await configurationOf(provider);
    const response = await client.fetchProtectedResource(
      configuration,
      token,
      new URL(api + path),
      "GET",
    );
    if (!response.ok) throw new Error(`GitHub answered ${response.status} for ${path}.`);
    return response.json();
  }
  const [user, addresses] = await Promise.all([get("/user"), get("/user/emails")]);
  const { id, name } = isPlainObject(user) ? user : {};
  const { email, verified } =
    [addresses]
      .flat()
      .filter(isPlainObject)
      .find(({ primary }) => primary) ?? {};
  return {
    sub: typeof id === "number" ? String(id) : undefined,
    name,
    email,
    email_verified: verified,
  };
}

/** Many providers keep the address and the groups out of the ID token. */
async function completeClaims(
  provider: Provider,
  claims: client.IDToken,
  token: string,
): Promise<Claims> {
  const configuration = await configurationOf(provider);
  const hasAddress = textIn(claims.email) !== undefined;
  const hasRoles =
    provider.rolesClaim === undefined || claimAt(claims, provider.rolesClaim) !== undefined;
  if ((hasAddress && hasRoles) || !configuration.serverMetadata().userinfo_endpoint) return claims;
  const info = await client.fetchUserInfo(configuration, token, claims.sub);
  // An address and the word that vouches for it must come from one place.
  const { email, email_verified, xms_edov } = (hasAddress ? claims : info) as Claims;
  return { ...info, ...claims, email, email_verified, xms_edov };
}

/** Trades the code in the callback's URL for who the visitor is. It throws if any check fails. */
export async function endVisit(
  provider: Provider,
  callback: URL,
  checks: Checks,
): Promise<Profile> {
  const tokens = await client.authorizationCodeGrant(await configurationOf(provider), callback, {
    expectedState: checks.state,
    expectedNonce: isGitHub(provider) ? undefined : checks.nonce,
    pkceCodeVerifier: checks.verifier,
  });
  const claims = isGitHub(provider)
    ? await askGitHub(provider, tokens.access_token)
    : await completeClaims(provider, tokens.claims() as client.IDToken, tokens.access_token);
  const profile = profileFrom(provider, claims);
  if (!profile) throw new Error("The provider has named no usable subject.");
  return profile;
}
