import { wrongParameter } from "@plinth/schema";
import { type AccountTools, type Json, msg, type Row, type User } from "@plinth/types";
import { joinRunning, runWithin } from "../../kernel/code/ambient.ts";
import { LogicError } from "../../kernel/code/errors.ts";
import type { Session } from "../../kernel/session.ts";
import { lockName } from "../../kernel/transaction/named-lock.ts";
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

  /** Trusted, whoever the context calls as, and within its project. */
  get accounts(): AccountTools {
    return Reflect.get(this.#session.engine.toolsFor(this.#session), "accounts");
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
   * Waits until no other transaction holds this key, in any process, and holds it until the running one ends. Each
   * project has its own keys.
   */
  lock(key: string): Promise<void> {
    return callForProgram(this.#session, async (session) => {
      if (typeof key !== "string") throw wrongParameter("key", msg`text`, key);
      session.requireWritable();
      const { unit, caller } = session;
      if (!unit)
        throw new LogicError(
          msg`A lock lasts until its transaction ends, and none is running. Call \`lock\` inside \`transaction\`.`,
        );
      await lockName(session, unit.datasource ?? session.engine.model.builtIns.users.datasource, [
        "code",
        caller.project ?? null,
        key,
      ]);
    });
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
