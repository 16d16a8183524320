import type { Page, Paging, Row, Warned } from "@plinth/types";
import type { Call, Connection } from "./connection.ts";
import { UnauthorizedError } from "./errors.ts";
import type { LoginChange, Tokens } from "./login.ts";
import { type OperatorCalls, operatorCallsOn } from "./operator.ts";
import {
  type Confirmation,
  type Identity,
  type ListedLogin,
  type OwnAccountCalls,
  ownAccountCallsOn,
  type Passkey,
} from "./own-account.ts";
import { type SignInCalls, signInCallsOn } from "./sign-in.ts";

/** A user, as their own account or an administrator's list shows them. */
export interface Account {
  id: string;
  email: string;
  full_name: string | null;
  phone: string | null;
  role: "platform_operator" | "developer" | "end_user";
  roles: string[];
  status: "pending" | "active" | "deactivated";
  is_active: boolean;
  project_id: string | null;
  last_login_at: string | null;
  created_at: string;
  /** A field that the app has added. */
  [field: string]: unknown;
}

interface Credentials {
  email: string;
  password: string;
}

type NewAccount = Credentials & { full_name?: string; [field: string]: unknown };

interface Joined {
  user: Account;
  /** For a new developer. It is shown this once. */
  provisioning?: {
    project_id: string;
    developer_key: string;
    api_key: string;
  };
}

interface DeveloperKey {
  id: string;
  name: string | null;
  key_prefix: string;
  scopes: string[] | null;
  status: "active" | "revoked";
  is_active: boolean;
  created_at: string;
  expires_at: string | null;
  last_used_at: string | null;
}

interface Project {
  id: string;
  /** It stands for the id wherever a project is named. */
  sign_in_name: string;
  name: string;
  description: string | null;
  key_prefix: string;
  status: "active" | "suspended";
  created_at: string;
}

interface Invitation {
  id: string;
  email: string | null;
  roles: string[];
  key_prefix: string;
  state: "active" | "used" | "expired" | "revoked";
  uses: number;
  max_uses: number;
  used_by: string[];
  expires_at: string;
}

type Cursor = Paging & { cursor?: string };
type Notice = { message: string };
type Me = Account & { permissions: string[] };

export interface Accounts extends OwnAccountCalls {
  auth: SignInCalls & {
    /** How people get in. `revision` changes when the app's files do. */
    settings(): Promise<{
      signup: "open" | "closed";
      providers: { name: string; label: string }[];
      email_code: boolean;
      passkeys: boolean;
      self_delete: boolean;
      password: { min_length: number; require: ("upper" | "lower" | "digit")[] };
      tenancy: boolean;
      dev: boolean;
      revision: string;
    }>;
    /** Makes the first operator, with the token from `plinth dev`. */
    setUp(account: NewAccount & { token: string }): Promise<{ user: Account }>;
    register(account: NewAccount): Promise<Joined>;
    /** Confirms a new account's address, or an account's new one. */
    verifyEmail(token: string): Promise<Notice & { user: Account; password_required?: true }>;
    resendVerification(email: string): Promise<Notice>;
    refresh(): Promise<void>;
    logout(): Promise<void>;
    tokens(): Tokens | undefined;
    /** Hears of each login, refresh and logout of this client. Gives the function that removes it. */
    onChange(listener: (change: LoginChange) => void): () => void;
    me(): Promise<Me>;
    updateMe(profile: {
      full_name?: string | null;
      phone?: string | null;
      [field: string]: unknown;
    }): Promise<Me>;
    changePassword(passwords: { current_password?: string; new_password: string }): Promise<Notice>;
    forgotPassword(email: string): Promise<Notice>;
    resetPassword(reset: { token: string; password: string }): Promise<Notice>;
    /** Mails a link to the new address. */
    changeEmail(change: Confirmation & { email: string }): Promise<Notice>;
    /** The account, and by object the records that it created or that point to it. */
    exportMe(): Promise<{
      user: Me;
      identities: Identity[];
      passkeys: Passkey[];
      logins: ListedLogin[];
      records: Record<string, Row[]>;
    }>;
    /** Erases the account for good. */
    deleteMe(confirmation?: Confirmation): Promise<void>;
  };
  keys: {
    list(query?: Cursor): Promise<Page<DeveloperKey>>;
    create(key?: {
      name?: string;
      scopes?: readonly string[];
      expires_at?: string | Date;
    }): Promise<DeveloperKey & { key: string }>;
    revoke(id: string): Promise<void>;
  };
  projects: {
    list(query?: Cursor): Promise<Page<Project>>;
    create(project: {
      name: string;
      description?: string;
      owner?: string;
    }): Promise<Project & { api_key: string }>;
    rotateKey(id: string): Promise<Project & { api_key: string }>;
    /** For the operator: gives it to another developer. */
    transfer(id: string, owner: string): Promise<Project>;
  };
  invitations: {
    list(query?: Cursor): Promise<
      Page<
        Invitation & {
          redeemed_by: { id: string; email: string | null; full_name: string | null }[];
        }
      > & { counts: Record<Invitation["state"], number> }
    >;
    create(invitation?: {
      email?: string;
      roles?: readonly string[];
      max_uses?: number;
      expires_in_hours?: number;
    }): Promise<Invitation & Warned & { code: string }>;
    revoke(id: string): Promise<void>;
    redeem(redemption: { code: string } | ({ code: string } & NewAccount)): Promise<Joined>;
  };
  admin: OperatorCalls & {
    listUsers(query?: Cursor & { email?: string }): Promise<Page<Account>>;
    createUser(
      account: NewAccount & Partial<Pick<Account, "role" | "roles">>,
    ): Promise<{ user: Account & Warned }>;
    updateUser(
      id: string,
      changes: Partial<Account> & { password?: string },
    ): Promise<{ user: Account & Warned }>;
    deactivateUser(id: string, reason?: string): Promise<{ user: Account }>;
    /** Erases the account for good. */
    deleteUser(id: string): Promise<void>;
    /** Takes away their second factor, and ends their logins. */
    resetMfa(id: string): Promise<{ removed: boolean }>;
  };
}

export function accountsOn(connection: Connection): Accounts {
  const { login } = connection;
  const send = <Answer>(method: string, path: string, call?: Call): Promise<Answer> =>
    connection.send(method, `/api/v1/${path}`, call);
  const visit = <Answer>(path: string, body: object): Promise<Answer> =>
    send("POST", `auth/${path}`, { body, isVisitor: true });
  const at = encodeURIComponent;

  return {
    ...ownAccountCallsOn(connection),
    auth: {
      ...signInCallsOn(connection),
      settings: () => send("GET", "auth/settings", { isVisitor: true }),
      setUp: (account) => visit("setup", account),
      register: (account) => visit("register", account),
      verifyEmail: (token) => visit("verify-email", { token }),
      resendVerification: (email) => visit("resend-verification", { email }),
      refresh: () => login.refresh(),
      async logout() {
        // The refresh token ends the login also when the access token has expired.
        const token = login.tokens?.refresh_token;
        const ending = token
          ? visit("logout", { refresh_token: token })
          : send("POST", "auth/logout");
        // Cookies are gone only with the answer, and a stream that opened before it would still be the user's.
        if (!connection.usesCookies) login.replace(undefined);
        await ending.catch((error) =>
          error instanceof UnauthorizedError ? undefined : Promise.reject(error),
        );
        if (connection.usesCookies) login.replace(undefined);
      },
      tokens: () => login.tokens,
      onChange: (listener) => login.onChange(listener),
      me: () => send("GET", "auth/me"),
      updateMe: (body) => send("PATCH", "auth/me", { body }),
      changePassword: (body) => send("POST", "auth/change-password", { body }),
      forgotPassword: (email) => visit("forgot-password", { email }),
      resetPassword: (reset) => visit("reset-password", reset),
      changeEmail: (body) => send("POST", "auth/change-email", { body }),
      exportMe: () => send("GET", "auth/me/export"),
      async deleteMe(body) {
        await send("DELETE", "auth/me", { body });
        login.replace(undefined);
      },
    },
    keys: {
      list: (query) => send("GET", "auth/developer-keys", { query }),
      create: (body) => send("POST", "auth/developer-keys", { body }),
      revoke: (id) => send("DELETE", `auth/developer-keys/${at(id)}`),
    },
    projects: {
      list: (query) => send("GET", "projects", { query }),
      create: (body) => send("POST", "projects", { body }),
      rotateKey: (id) => send("POST", `projects/${at(id)}/rotate-key`),
      transfer: (id, owner) => send("POST", `projects/${at(id)}/transfer`, { body: { owner } }),
    },
    invitations: {
      list: (query) => send("GET", "invitations", { query }),
      create: (body) => send("POST", "invitations", { body }),
      revoke: (id) => send("DELETE", `invitations/${at(id)}`),
      redeem: (body) => send("POST", "invitations/redeem", { body }),
    },
    admin: {
      listUsers: (query) => send("GET", "admin/users", { query }),
      createUser: (body) => send("POST", "admin/users", { body }),
      updateUser: (id, body) => send("PATCH", `admin/users/${at(id)}`, { body }),
      deactivateUser: (id, reason) =>
        send("POST", `admin/users/${at(id)}/deactivate`, { body: { reason } }),
      deleteUser: (id) => send("DELETE", `admin/users/${at(id)}`),
      resetMfa: (id) => send("DELETE", `admin/users/${at(id)}/mfa`),
      ...operatorCallsOn(connection),
    },
  };
}
