/** A signed-in user, as grants and handlers see them. */
export interface User {
  readonly id: string;
  readonly roles?: readonly string[];
  /** Permission strings, as `resource:action`. `admin:all` is everything. */
  readonly permissions?: readonly string[];
  /** Any other fact about the user, for `$current_user.<field>`. */
  readonly [field: string]: unknown;
}

/** What a caller proved themselves with. */
export type Credential =
  /** `signedInAt` is in milliseconds. */
  | { readonly kind: "token"; readonly login: string; readonly signedInAt: number }
  /** Another service's access token. */
  | { readonly kind: "outside_token"; readonly signedInAt: number }
  /** With `scopes`, it can do only what those permission strings name. */
  | { readonly kind: "developer_key"; readonly scopes: readonly string[] | undefined }
  | { readonly kind: "api_key" | "operator_key" | "dev_headers" };

/** Who an operation runs for. With no key set, it is an anonymous caller. */
export interface Caller {
  /** Trusted code, which skips permissions but never validation. */
  readonly isSystem?: boolean;
  /** The holder of the operator key, who has every permission and is not a user. */
  readonly isOperator?: boolean;
  readonly user?: User;
  /** Stands in `created_by` and `updated_by` where there is no user. */
  readonly author?: string;
  /** With tenancy, the project that the call is made in. */
  readonly project?: string;
  /** A project that an anonymous caller names with no key for it, which gives them nothing there. */
  readonly namedProject?: string;
  /** Absent for a program's own calls. */
  readonly credential?: Credential;
  /** A language tag, or a whole `Accept-Language` header. */
  readonly locale?: string;
  readonly request?: RequestFacts;
}

/** The request that a call came in. */
export interface RequestFacts {
  readonly correlationId: string;
  /** The W3C header, if the request had a valid one. */
  readonly traceparent?: string;
  /** The client's network address. */
  readonly address: string;
  /** The `User-Agent` header. */
  readonly userAgent?: string;
  /** The `Origin` header. */
  readonly origin?: string;
  /** Whether a refusal may say what to change in the app's files. */
  readonly isDev: boolean;
}

/** The part of pino's interface that Plinth writes to. */
export interface Logger {
  info(facts: object, message: string): void;
  warn(facts: object, message: string): void;
  error(facts: object, message: string): void;
}

/** Whom a limit counts against: a user, the operator, or all anonymous callers at one address. */
export function callerKey(
  { isOperator, user, request }: Caller,
  address: string = request?.address ?? "",
): string {
  if (user) return `of user ${user.id}`;
  return isOperator ? "of the operator" : `from ${address}`;
}
