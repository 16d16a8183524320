import type { Row } from "../values.ts";

/** The tokens of a new login. */
export type TokenPair = {
  access_token: string;
  refresh_token: string;
  token_type: "bearer";
  expires_in: number;
};

/** A user's record. */
export type AccountRecord = Row & {
  email: string;
  full_name: string | null;
  roles: string[];
  status: "pending" | "active" | "deactivated";
};

/** What the app's code can set on an account, along with any field that the app has added. */
export interface AccountChanges {
  readonly email?: string;
  readonly password?: string;
  readonly roles?: readonly string[];
  readonly status?: "active" | "deactivated";
  readonly [field: string]: unknown;
}

/**
 * Accounts, for the app's own code. It is trusted, joins the running transaction, and reaches only the end users of
 * the current project.
 *
 * ```ts
 * await accounts.update(userId, { roles: ["subscriber"] });
 * ```
 */
export interface AccountTools {
  /** Signs someone up as `POST /api/v1/auth/register` does, within the same limits. */
  register(details: {
    email: string;
    password: string;
    [field: string]: unknown;
  }): Promise<{ user: AccountRecord }>;
  /** Signs someone in as `POST /api/v1/auth/login` does, within the same limits. */
  login(
    credentials: { email: string; password: string } | { email: string; code: string },
  ): Promise<TokenPair>;
  /** Makes an account that is active at once. It needs no password. */
  create(details: AccountChanges & { email: string; status?: never }): Promise<AccountRecord>;
  update(id: string, changes: AccountChanges): Promise<AccountRecord>;
  /** Erases the account. */
  delete(id: string): Promise<void>;
  /** Signs in a user whom the code has recognised by its own means. If they have a second factor, it throws `MFA_REQUIRED`. */
  issueTokens(id: string): Promise<TokenPair>;
}
