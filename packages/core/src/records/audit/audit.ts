import { isDeepStrictEqual } from "node:util";
import type { Field } from "@plinth/schema";
import { cell, INTERNAL_PREFIX, type Json, type Row, type Table, type Values } from "@plinth/types";
import { identityOf } from "../../kernel/access/past.ts";
import { storedBytesOf } from "../../kernel/budget.ts";
import type { Change } from "../../kernel/change.ts";
import { REDACTED, redact } from "../../kernel/code/redact.ts";
import type { Feature } from "../../kernel/feature.ts";
import type { Session } from "../../kernel/session.ts";
import { JOURNAL_COLUMNS, journalRow } from "../read/journal.ts";

export type AuditAction = "create" | "update" | "delete" | "restore" | "purge";

/** The table of the audit log: one row for each change of a record. */
export const AUDIT: Table = {
  name: `${INTERNAL_PREFIX}audit`,
  columns: [
    ...JOURNAL_COLUMNS,
    { name: "action", kind: "text" },
    { name: "changes", kind: "json" },
    // Which of the records that have had the id it is about. Entries that 0.1 wrote have null.
    { name: "identity", kind: "json" },
  ],
  indexes: [{ columns: ["object", "record", "at"], unique: false }],
};

/** Formulas and summaries are left out, since they follow from the rest. */
function isAudited({ origin, computed }: Field): boolean {
  return origin === "input" || computed?.kind === "autonumber";
}

/** A change as the history may show it. Of a secret, it shows only whether one was set. */
export function describeChange({ sensitive, secret }: Field, from: Json, to: Json): Values {
  const shown = (value: Json): Json => (value !== null && (sensitive || secret) ? REDACTED : value);
  return { from: shown(from), to: shown(to) };
}

function changesIn({ object, before = {} as Row, after = {} as Row }: Change): Values {
  const changes: Values = {};
  for (const field of object.fields.values()) {
    const [from, to] = [cell(before, field.name), cell(after, field.name)];
    if (!isAudited(field) || isDeepStrictEqual(from, to)) continue;
    changes[field.name] = describeChange(field, from, to);
  }
  return changes;
}

/** Notes a change in the write's own transaction, if its object keeps a history. */
export async function audit(
  session: Session,
  action: AuditAction,
  record: Row,
  change: Change,
): Promise<void> {
  const { object } = change;
  if (!object.enableAudit) return;
  const changes = changesIn(change);
  if (action === "update" && Object.keys(changes).length === 0) return;
  session.budget?.write(storedBytesOf(changes));
  await (await session.transaction(object)).insert(AUDIT.name, {
    ...journalRow(session, object, record.id),
    identity: identityOf(record),
    action,
    changes: redact(changes, session.frame.secrets),
  });
}

/** The audit log: who changed what in the records of objects with `enable_audit`. Users know it as the history. */
export const auditLog: Feature = {
  tables: (objects) => (objects.some(({ enableAudit }) => enableAudit) ? [AUDIT] : []),
};
