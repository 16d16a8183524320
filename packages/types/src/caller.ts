export interface User {
  readonly id: string;
  readonly roles?: readonly string[];
  /** Permission strings, as `resource:action`. `admin:all` is everything. */
  readonly permissions?: readonly string[];
  /** Any other fact about the user, for `$current_user.<field>`. */
  readonly [field: string]: unknown;
}

/** Who an operation runs for. With no key set, it is an anonymous caller. */
export interface Caller {
  /** Trusted code, which skips permissions but never validation. */
  readonly isSystem?: boolean;
  /** The holder of the operator key, who has every permission and is not a user. */
  readonly isOperator?: boolean;
  readonly user?: User;
  /** A language tag, or a whole `Accept-Language` header. */
  readonly locale?: string;
}

/** Decides who sent a request. It throws an `UnauthorizedError` for a bad credential. */
export type Authenticate = (
  header: (name: string) => string | undefined,
) => Caller | Promise<Caller>;

/** The part of pino's interface that Plinth writes to. */
export interface Logger {
  info(facts: object, message: string): void;
  warn(facts: object, message: string): void;
  error(facts: object, message: string): void;
}
