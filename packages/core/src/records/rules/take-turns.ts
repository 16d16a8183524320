import type { ObjectModel } from "@plinth/schema";
import type { Json } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { lockName } from "../../kernel/transaction/named-lock.ts";

/** Makes the writes to an object that name the same thing take turns, within their project. */
export function takeTurns(session: Session, object: ObjectModel, thing: Json): Promise<void> {
  const project = object.scope === "project" ? (session.caller.project ?? null) : null;
  return lockName(session, object.datasource, ["object", object.table.name, project, thing]);
}

/** Whether writing a record may have to wait for its turn, which it cannot in a transaction that it shares. */
export function mayTakeTurns({ rules }: ObjectModel): boolean {
  return rules.some(({ check }) => check.kind === "no_overlap");
}
