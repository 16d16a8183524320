import type { Caller } from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import type { RoutedOperation } from "../../kernel/operation.ts";

/** What a request offers as proof of who sent it. */
export interface Presented {
  header(name: string): string | undefined;
  /** From the `Authorization` header, or from a cookie. */
  readonly token: string | undefined;
  /** The other end of the connection, whatever the headers say. Absent if there is no socket. */
  readonly peer: string | undefined;
  /** The client's network address, as rate limits count it. */
  address(): string;
}

/** All that a protocol knows of accounts. Each method throws for a credential that is bad. */
export interface Authentication {
  identify(engine: Engine, presented: Presented): Promise<Caller>;
  /** The same, but it lets in a user who must have a second factor and has none yet. */
  identifyEnrolling(engine: Engine, presented: Presented): Promise<Caller>;
  /** For the way in, such as a login: nobody is signed in yet, and anyone may name a project. */
  identifyVisitor(engine: Engine, presented: Presented): Promise<Caller>;
  /** These are for REST alone, so the catalog that every protocol offers does not hold them. */
  readonly operations: readonly RoutedOperation[];
  /** A hash that only the holder of the server's secret can make. */
  digest(text: string): string;
}
