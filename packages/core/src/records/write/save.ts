import type { ObjectModel } from "@plinth/schema";
import { cell, type Row, type Values } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import type { Session } from "../../kernel/session.ts";
import { type AuditAction, audit } from "../audit/audit.ts";
import { nextNumber } from "../compute/autonumber.ts";
import { rollUp } from "../compute/rollup.ts";
import { saveRow } from "./rows.ts";
import type { Write } from "./write.ts";

/** Stores a change that has passed validation, with its audit entry and the summaries above it. */
export async function saveChange(write: Write, action: AuditAction, change: Change): Promise<void> {
  const { object, before, after } = change;
  await saveRow(write, change);
  if (object.enableAudit) await audit(write.session, action, (after ?? before) as Row, change);
  if (object.rollups.length > 0) await rollUp(write, [change]);
}

/** Gives a new row the autonumbers that it lacks. A write that fails gives them back. */
export async function assignNumbers(
  { session, now }: Write,
  object: ObjectModel,
  row: Row,
): Promise<void> {
  for (const { name, computed } of object.fields.values()) {
    if (computed?.kind !== "autonumber") continue;
    const given = cell(row, name);
    row[name] =
      given === null ? await nextNumber(await session.transaction(object), computed, now) : given;
  }
}

export function stampUpdate(session: Session, previous: Row, now: string): Values {
  return {
    updated_at: now,
    updated_by: session.callerId,
    _version: Number(previous._version) + 1,
  };
}
