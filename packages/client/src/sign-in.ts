import type { Connection } from "./connection.ts";
import type { Tokens } from "./login.ts";
import { askAuthenticator, type Ceremony } from "./passkeys.ts";

/** What goes into the link to a provider. */
export interface ProviderVisit {
  /** Where the browser comes back to: one of `auth.redirect_urls`, or by default the console. */
  redirect_to?: string;
  /** A random value that comes back with the `code`. Check it there, to know that this browser has started the sign-in. */
  state?: string;
  /** An invitation's code. */
  invitation?: string;
}

/**
 * The ways in. After each, every call is that user's, and an expired token is refreshed by itself. For a user with a
 * second factor, each throws an `UnauthorizedError` with an `mfaToken`.
 */
export interface SignInCalls {
  /** With the password, or with the code from `sendLoginCode`. */
  login(
    credentials: { email: string; password: string } | { email: string; code: string },
  ): Promise<void>;
  sendLoginCode(email: string): Promise<{ message: string }>;
  /** Finishes a login with a code of the authenticator app, or a recovery code. */
  loginWithMfa(factor: { mfa_token: string; code: string }): Promise<void>;
  /** Where to send the browser to sign in with a provider. */
  providerUrl(provider: string, visit?: ProviderVisit): string;
  /** With the `code` that the browser has come back with. */
  exchangeCode(code: string): Promise<void>;
  /** In a browser, asks for one of the passkeys that it has for this site. */
  loginWithPasskey(): Promise<void>;
}

export function providerUrl(
  connection: Connection,
  provider: string,
  visit: ProviderVisit & { link?: string } = {},
): string {
  return connection.linkTo(`/api/v1/auth/oauth/${encodeURIComponent(provider)}`, visit);
}

export function signInCallsOn(connection: Connection): SignInCalls {
  const { login, usesCookies } = connection;
  const visit = <Answer>(path: string, body: object): Promise<Answer> =>
    connection.send("POST", `/api/v1/auth/${path}`, { body, isVisitor: true });
  async function enter(path: string, body: object): Promise<void> {
    const pair = await visit<Tokens>(path, { ...body, cookies: usesCookies });
    login.replace(usesCookies ? undefined : pair);
  }

  return {
    login: (credentials) => enter("login", credentials),
    sendLoginCode: (email) => visit("login-code", { email }),
    loginWithMfa: (factor) => enter("login/mfa", factor),
    providerUrl: (provider, given) => providerUrl(connection, provider, given),
    exchangeCode: (code) => enter("oauth/exchange", { code }),
    async loginWithPasskey() {
      const ceremony = await visit<Ceremony>("passkeys/login/options", {});
      await enter("passkeys/login", await askAuthenticator("get", ceremony));
    },
  };
}
