import type { Json, Row, User } from "@plinth/types";
import { joinRunning, runWithin } from "../../kernel/code/ambient.ts";
import type { Session } from "../../kernel/session.ts";
import { callForProgram } from "./call.ts";
import { Repository } from "./repository.ts";

/**
 * A program's way to the data, as one caller. `app.createContext` gives one.
 *
 * ```ts
 * const context = app.createContext({ user: { id: "ada", roles: ["editor"] } });
 * await context.transaction(() => context.object("posts").create({ title: "Hello" }));
 * ```
 */
export class Context {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  get user(): User | undefined {
    return this.#session.caller.user;
  }

  get isSystem(): boolean {
    return this.#session.caller.isSystem ?? false;
  }

  /** `Item` is the caller's own word for the records' type, and is not checked. */
  object<Item = Row>(name: string): Repository<Item> {
    return new Repository(this.#session, this.#session.object(name));
  }

  /** Runs a command or a query. */
  call(name: string, input?: unknown): Promise<Json> {
    return callForProgram(this.#session, async (session) =>
      session.engine.catalog.findNamed(session, name).run(session, input),
    );
  }

  /**
   * Keeps all of the function's writes, or none if it throws. It spans the objects of one
   * datasource. On PostgreSQL the function runs again if it loses a deadlock.
   */
  transaction<T>(work: (context: Context) => T | Promise<T>): Promise<T> {
    return joinRunning(this.#session, (session) =>
      session.atomically("code", async (inside) =>
        runWithin(inside, () => work(new Context(inside))),
      ),
    );
  }
}
