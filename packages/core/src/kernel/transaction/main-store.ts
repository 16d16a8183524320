import type { Reader, Transaction } from "@plinth/types";
import type { Session } from "../session.ts";

/* The main store is the datasource that holds the accounts, and beside them the event log and the queue. */

export function mainReader(session: Session): Reader | Promise<Reader> {
  return session.readerOfAllProjects(session.engine.model.builtIns.users);
}

export function mainTransaction(session: Session): Promise<Transaction> {
  return session.transaction(session.engine.model.builtIns.users);
}
