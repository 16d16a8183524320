import type { Session } from "../session.ts";
import { Context } from "./context.ts";
import type { Repository } from "./repository.ts";

type Reads = Pick<Repository, "find" | "findOne" | "count" | "distinct" | "aggregate">;

/** What an app's own code reads with: a repository's methods, with the object's name first. */
export type Api = {
  readonly [Method in keyof Reads]: (
    object: string,
    ...args: Parameters<Reads[Method]>
  ) => ReturnType<Reads[Method]>;
};

export function apiFor(session: Session): Api {
  const context = new Context(session);
  return {
    find: (object, ...args) => context.object(object).find(...args),
    findOne: (object, ...args) => context.object(object).findOne(...args),
    count: (object, ...args) => context.object(object).count(...args),
    distinct: (object, ...args) => context.object(object).distinct(...args),
    aggregate: (object, ...args) => context.object(object).aggregate(...args),
  };
}
