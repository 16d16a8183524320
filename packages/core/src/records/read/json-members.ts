import type { Field, ObjectModel, Relation } from "@plinth/schema";
import type { ColumnMember, JsonMember, LinkMember, TextMember } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { type Expansion, type Projection, planProjection } from "../plan/read.ts";

/* What a database is to put into each record. There is nothing, unless the stored values are the whole answer. */

/** A member of a record, for a protocol whose callers choose and name their own. */
export type Choice =
  | { readonly key: string; readonly field: Field; readonly isRequired: boolean }
  | { readonly key: string; readonly relation: Relation; readonly choices: readonly Choice[] }
  | TextMember;

type Members = readonly JsonMember[] | undefined;

/** For the projections that are kept, which are those of whole records. */
const byColumns = new WeakMap<Projection["columns"], Members>();

function isShownAsStored({ access, engine }: Session, object: ObjectModel, field: Field): boolean {
  const changesUrl = field.file !== undefined && engine.model.config.publicPath !== "";
  return (
    access.canRead(object, field) && !access.shownOn(object, field) && !field.isLive && !changesUrl
  );
}

function stored(key: string, field: Field, isRequired?: boolean): ColumnMember {
  const { name, storage, origin, lookup, options } = field;
  const isShort = storage.kind === "text" && Boolean(origin === "system" || lookup || options);
  return { key, column: name, isShort, isRequired };
}

function linked(
  session: Session,
  object: ObjectModel,
  key: string,
  { relation, read }: Expansion,
  members: Members,
): LinkMember | undefined {
  const { kind, many, from, to, target } = relation;
  const isJoinable = kind === "lookup" && !many && target.datasource === object.datasource;
  const isOpen = session.access.allows(target, "read") && isShownAsStored(session, object, from);
  if (!members || !isJoinable || !isOpen) return undefined;
  const link = { from: from.name, table: target.table.name, to: to.name, where: read.where };
  return { key, link, members };
}

function ifWhole(members: readonly (JsonMember | undefined)[]): Members {
  return members.every((each) => each !== undefined) ? members : undefined;
}

function storedMembers(session: Session, { object, columns }: Projection): Members {
  if (byColumns.has(columns)) return byColumns.get(columns);
  const members = ifWhole(
    columns.map((name) => {
      const field = object.fields.get(name) as Field;
      return isShownAsStored(session, object, field) ? stored(name, field) : undefined;
    }),
  );
  if (Object.isFrozen(columns)) byColumns.set(columns, Object.freeze(members));
  return members;
}

export function membersOf(session: Session, projection: Projection): Members {
  const { object, live, expansions } = projection;
  const members = live.length === 0 ? storedMembers(session, projection) : undefined;
  if (!members || expansions.length === 0) return members;
  const all: (JsonMember | undefined)[] = [...members];
  for (const expansion of expansions) {
    const { name } = expansion.relation;
    const at = members.findIndex(({ key }) => key === name);
    if (at < 0) return undefined;
    all[at] = linked(session, object, name, expansion, membersOf(session, expansion.read));
  }
  return ifWhole(all);
}

export function chosenMembers(
  session: Session,
  object: ObjectModel,
  choices: readonly Choice[],
): Members {
  return ifWhole(
    choices.map((choice) => {
      if ("text" in choice) return choice;
      if ("field" in choice) {
        const { key, field, isRequired } = choice;
        return isShownAsStored(session, object, field) ? stored(key, field, isRequired) : undefined;
      }
      const { name, target } = choice.relation;
      const [expansion] = planProjection(session, object, { expand: { [name]: true } }).expansions;
      const members = chosenMembers(session, target, choice.choices);
      return expansion && linked(session, object, choice.key, expansion, members);
    }),
  );
}
