import type { Api, Untyped } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { Context } from "./context.ts";

const METHODS = [
  "find",
  "page",
  "findOne",
  "count",
  "distinct",
  "aggregate",
  "create",
  "createMany",
  "update",
  "upsert",
  "delete",
  "updateMany",
  "deleteMany",
] as const;

export function apiFor(session: Session): Api<Untyped> {
  const context = new Context(session);
  const methods = METHODS.map((method) => [
    method,
    async (object: string, ...args: unknown[]): Promise<unknown> => {
      const repository = context.object(object);
      return Reflect.apply(repository[method], repository, args);
    },
  ]);
  return {
    ...Object.fromEntries(methods),
    object: (name: string) => context.object(name),
    transaction: (work: () => unknown) => context.transaction(work),
    lock: (key: string) => context.lock(key),
    get system() {
      return apiFor(session.trusted("system"));
    },
  };
}
