import type { Call, Connection } from "./connection.ts";
import { askAuthenticator, type Ceremony } from "./passkeys.ts";
import { type ProviderVisit, providerUrl } from "./sign-in.ts";

/** A user who has no password leaves it out, and must have signed in within five minutes. */
export interface Confirmation {
  password?: string;
}

export interface Identity {
  id: string;
  provider: string;
  subject: string;
  email: string | null;
  created_at: string;
}

export interface Passkey {
  id: string;
  name: string | null;
  site: string;
  created_at: string;
  last_used_at: string | null;
}

/** One that version 0.1 has started has null for what it did not record. */
export interface ListedLogin {
  id: string;
  method: string | null;
  started_at: string | null;
  refreshed_at: string | null;
  expires_at: string;
  address: string | null;
  user_agent: string | null;
  is_current: boolean;
}

type RecoveryCodes = { recovery_codes: string[] };

/** How the signed-in user gets in, and where they are signed in. */
export interface OwnAccountCalls {
  logins: {
    list(): Promise<{ items: ListedLogin[] }>;
    end(id: string): Promise<void>;
  };
  identities: {
    list(): Promise<{ items: Identity[] }>;
    /** Gives where to send the browser, which comes back with a `link_code`. */
    linkUrl(
      provider: string,
      request?: Confirmation & Omit<ProviderVisit, "invitation">,
    ): Promise<string>;
    confirm(linkCode: string): Promise<Identity>;
    /** Links the subject of an issuer's access token. */
    linkToken(request: Confirmation & { token: string }): Promise<Identity>;
    unlink(id: string): Promise<void>;
  };
  mfa: {
    status(): Promise<{
      password: boolean;
      totp: boolean;
      required: boolean;
      recovery_codes: number;
    }>;
    /** Show `uri` as a QR code, and then confirm it. */
    startTotp(confirmation?: Confirmation): Promise<{ secret: string; uri: string }>;
    confirmTotp(code: string): Promise<RecoveryCodes>;
    removeTotp(confirmation?: Confirmation): Promise<void>;
    replaceRecoveryCodes(confirmation?: Confirmation): Promise<RecoveryCodes>;
  };
  passkeys: {
    list(): Promise<{ items: Passkey[] }>;
    /** In a browser, makes a passkey and stores it. */
    add(request?: Confirmation & { name?: string }): Promise<Passkey>;
    remove(id: string): Promise<void>;
  };
}

export function ownAccountCallsOn(connection: Connection): OwnAccountCalls {
  const send = <Answer>(method: string, path: string, body?: Call["body"]): Promise<Answer> =>
    connection.send(method, `/api/v1/auth/${path}`, { body });
  const at = encodeURIComponent;

  return {
    logins: {
      list: () => send("GET", "logins"),
      end: (id) => send("DELETE", `logins/${at(id)}`),
    },
    identities: {
      list: () => send("GET", "identities"),
      async linkUrl(provider, { password, ...visit } = {}) {
        const { link } = await send<{ link: string }>("POST", "identities", { provider, password });
        return providerUrl(connection, provider, { ...visit, link });
      },
      confirm: (linkCode) => send("POST", "identities/confirm", { link_code: linkCode }),
      linkToken: (request) => send("POST", "identities/token", request),
      unlink: (id) => send("DELETE", `identities/${at(id)}`),
    },
    mfa: {
      status: () => send("GET", "mfa"),
      startTotp: (confirmation) => send("POST", "mfa/totp", confirmation),
      confirmTotp: (code) => send("POST", "mfa/totp/confirm", { code }),
      removeTotp: (confirmation) => send("DELETE", "mfa/totp", confirmation),
      replaceRecoveryCodes: (confirmation) => send("POST", "mfa/recovery-codes", confirmation),
    },
    passkeys: {
      list: () => send("GET", "passkeys"),
      async add({ password, name } = {}) {
        const ceremony = await send<Ceremony>("POST", "passkeys/options", { password });
        return send("POST", "passkeys", { ...(await askAuthenticator("create", ceremony)), name });
      },
      remove: (id) => send("DELETE", `passkeys/${at(id)}`),
    },
  };
}
