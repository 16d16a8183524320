import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { onTestFinished } from "vitest";
import { bearer, serveSite, serveTenants } from "./site.ts";

export const FRONT_END = "https://app.example.test/signed-in";
export const CLIENT = { client_id: "plinth", client_secret: "a secret with spaces" };

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { server, issuer: `http://127.0.0.1:${server.address().port}` };
}

export async function newKey() {
  const { privateKey, publicKey } = await generateKeyPair("RS256", { extractable: true });
  const kid = randomUUID();
  return { privateKey, kid, jwk: { ...(await exportJWK(publicKey)), kid } };
}

const FIRST_KEY = await newKey();

/**
 * A provider that signs in whoever `person` is, at once, and can be made to lie: `forge` goes over the claims of its ID
 * token, and `sign` can be replaced. It also answers as a GitHub server does.
 */
export async function startStandIn() {
  const visits = new Map();
  const provider = {
    person: { sub: "1", email: "ada@example.test", email_verified: true, name: "Ada Quill" },
    forge: {},
    keys: [FIRST_KEY],
    isDown: false,
    fetched: [],
    sign: (claims, { privateKey, kid } = provider.keys[0]) =>
      new SignJWT(claims).setProtectedHeader({ alg: "RS256", kid }).sign(privateKey),
    claims(more) {
      const iat = Math.floor(Date.now() / 1000);
      return {
        iss: issuer,
        aud: CLIENT.client_id,
        iat,
        exp: iat + 3600,
        ...provider.person,
        ...more,
      };
    },
    accessToken: (more, key) => provider.sign(provider.claims(more), key),
  };

  async function token(request) {
    const form = new URLSearchParams(await text(request));
    const visit = visits.get(form.get("code"));
    const challenge = createHash("sha256")
      .update(form.get("code_verifier") ?? "")
      .digest("base64url");
    if (
      visit?.get("code_challenge") !== challenge ||
      form.get("client_secret") !== CLIENT.client_secret
    )
      return undefined;
    const claims = provider.claims({ nonce: visit.get("nonce"), ...provider.forge });
    const isOpenId = visit.get("scope").includes("openid");
    return {
      access_token: "token-of-the-provider",
      token_type: "bearer",
      id_token: isOpenId ? await provider.sign(claims) : undefined,
    };
  }

  const answers = {
    "/.well-known/openid-configuration": () => ({
      issuer,
      authorization_endpoint: `${issuer}/login/oauth/authorize`,
      token_endpoint: `${issuer}/login/oauth/access_token`,
      token_endpoint_auth_methods_supported: ["client_secret_post"],
      id_token_signing_alg_values_supported: ["RS256", "HS256", "none"],
      jwks_uri: `${issuer}/keys`,
    }),
    "/keys": () => ({ keys: provider.keys.map(({ jwk }) => jwk) }),
    "/login/oauth/access_token": token,
    "/api/v3/user": () => ({ id: Number(provider.person.sub), name: provider.person.name }),
    "/api/v3/user/emails": () => [
      { email: "other@example.test", primary: false, verified: true },
      { email: provider.person.email, primary: true, verified: provider.person.email_verified },
    ],
  };

  const { issuer } = await listen(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, issuer);
    provider.fetched.push(pathname);
    if (pathname.endsWith("/authorize")) {
      const code = randomUUID();
      visits.set(code, searchParams);
      const back = new URLSearchParams({ code, state: searchParams.get("state") });
      return response
        .writeHead(302, { location: `${searchParams.get("redirect_uri")}?${back}` })
        .end();
    }
    const answer = provider.isDown ? undefined : await answers[pathname]?.(request);
    response.writeHead(answer ? 200 : 400, { "content-type": "application/json" });
    response.end(JSON.stringify(answer ?? { error: "invalid_grant" }));
  });
  return Object.assign(provider, { issuer });
}

/** A real OpenID provider. Its sign-in page asks only for a name, and `serve` registers the app that may use it. */
export async function startOpenId(claimsOf) {
  const { default: Provider } = await import("oidc-provider");
  const { server, issuer } = await listen();
  async function serve(callback) {
    const provider = new Provider(issuer, {
      clients: [{ ...CLIENT, redirect_uris: [callback] }],
      jwks: { keys: [{ ...(await exportJWK(FIRST_KEY.privateKey)), kid: FIRST_KEY.kid }] },
      cookies: { keys: ["a key for the provider's cookies"] },
      claims: { email: ["email", "email_verified"], profile: ["name", "groups"] },
      pkce: { required: () => true },
      ttl: Object.fromEntries(
        ["AccessToken", "Grant", "IdToken", "Interaction", "Session"].map((name) => [name, 600]),
      ),
      features: { devInteractions: { enabled: false } },
      findAccount: (_context, sub) => ({
        accountId: sub,
        claims: () => ({ sub, ...claimsOf(sub) }),
      }),
    });
    const rest = provider.callback();
    server.on("request", async (request, response) => {
      if (!request.url.startsWith("/interaction/")) return rest(request, response);
      if (request.method === "GET")
        return response
          .writeHead(200, { "content-type": "text/html" })
          .end(
            '<form method="post"><label>Name <input name="name"></label><button>Allow</button></form>',
          );
      const accountId = new URLSearchParams(await text(request)).get("name");
      const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
      grant.addOIDCScope("openid email profile");
      const result = { login: { accountId }, consent: { grantId: await grant.save() } };
      await provider.interactionFinished(request, response, result);
    });
  }
  return { issuer, serve };
}

/** A site with the stand-in as its provider `company`, and the steps of a browser that signs in there. */
export async function serveWithProvider({ auth, company, tenancy, ...options } = {}) {
  const provider = await startStandIn();
  const providers = {
    company: { issuer: provider.issuer, ...CLIENT, ...company },
    github: { issuer: provider.issuer, ...CLIENT },
  };
  const site = await (tenancy ? serveTenants : serveSite)({
    ...options,
    auth: { providers, redirect_urls: [FRONT_END], ...auth },
  });
  const go = (url, cookie = "") => fetch(url, { redirect: "manual", headers: { cookie } });
  const outcomeOf = (response) =>
    Object.fromEntries(new URL(response.headers.get("location")).searchParams);

  /** Goes as far as the provider's answer. */
  async function setOut(query, name = "company") {
    const search = new URLSearchParams({ redirect_to: FRONT_END, ...query });
    const start = await go(`${site.url}/api/v1/auth/oauth/${name}?${search}`);
    if (start.headers.get("location")?.startsWith(FRONT_END)) return { refusal: outcomeOf(start) };
    const callback = (await go(start.headers.get("location"))).headers.get("location");
    return { start, callback, cookie: start.headers.getSetCookie()[0].split(";")[0] };
  }
  /** Gives the parameters with which the browser reaches the front end. */
  async function visit(query, name) {
    const { refusal, callback, cookie } = await setOut(query, name);
    return refusal ?? outcomeOf(await go(callback, cookie));
  }
  const exchange = ({ code }, headers) =>
    site.call("POST", "auth/oauth/exchange", { code }, headers);
  async function signIn(query, name) {
    const outcome = await visit(query, name);
    if (outcome.error) throw new Error(outcome.error_description);
    const headers = bearer((await exchange(outcome)).body);
    return { ...(await site.expecting(200, "GET", "auth/me", undefined, headers)), headers };
  }
  return { ...site, provider, go, outcomeOf, setOut, visit, exchange, signIn };
}
