import { ACTIONS, type Action, byAction, type Field, type ObjectModel } from "@plinth/schema";
import { anyOf, type Condition } from "@plinth/types";
import { type Right, type Rights, standingOn } from "./rights.ts";
import type { Standing, Standings } from "./standing.ts";

/** One caller's rights to one object. */
interface Resolved {
  readonly rights: Readonly<Record<Action, readonly Right[]>>;
  readonly rows: Readonly<Record<Action, Condition | undefined>>;
  /** The readable fields, each with the records on which it is, if that is not all readable ones. */
  readonly shown: ReadonlyMap<Field, Condition | undefined>;
}

function rowsOf(rights: readonly Right[]): Condition | undefined {
  const terms = rights.flatMap(({ where }) => where ?? []);
  return terms.length < rights.length ? undefined : anyOf([...new Set(terms)]);
}

function shownFields(
  source: Rights,
  object: ObjectModel,
  rights: readonly Right[],
): Resolved["shown"] {
  const shown = new Map<Field, Condition | undefined>();
  // Fields that the same rights cover share one condition, and so one query.
  const conditions = new Map<string, Condition | undefined>();
  for (const field of object.fields.values()) {
    const covering = rights.filter((right) => right.covers(field));
    if (rights.length > 0 ? covering.length === 0 : !source.maySee(object, field)) continue;
    const key = covering.map((right) => rights.indexOf(right)).join();
    const isEverywhere = rights.every(({ where }) =>
      covering.some((other) => other.where === where),
    );
    if (!conditions.has(key)) conditions.set(key, isEverywhere ? undefined : rowsOf(covering));
    shown.set(field, conditions.get(key));
  }
  return shown;
}

/** One caller's rights. The planner and the write pipeline ask nothing else. */
export class Access {
  readonly #source: Rights;
  readonly #resolved = new Map<ObjectModel, Resolved>();

  constructor(source: Rights) {
    this.#source = source;
  }

  get standings(): Standings {
    return this.#source.standings;
  }

  standingOn(object: ObjectModel): Standing {
    return standingOn(this.standings, object);
  }

  /** Whether the object's metadata is open to the caller. */
  knows(object: ObjectModel): boolean {
    return (
      ACTIONS.some((action) => this.allows(object, action)) ||
      [...object.permissions.actions.keys()].some(
        (name) => this.rightsToRun(object, name).length > 0,
      )
    );
  }

  /** Whether any grant at all lets the caller do this. */
  allows(object: ObjectModel, action: Action): boolean {
    return this.rights(object, action).length > 0;
  }

  rights(object: ObjectModel, action: Action): readonly Right[] {
    return this.#resolve(object).rights[action];
  }

  /** The rights to one of the object's declared actions. */
  rightsToRun(object: ObjectModel, action: string): readonly Right[] {
    return this.#source.toRun(object, action);
  }

  /** The records that the grants cover, as part of the query. Nothing means all of them. */
  rows(object: ObjectModel, action: Action): Condition | undefined {
    return this.#resolve(object).rows[action];
  }

  /** Whether the field is shown on any record. */
  canRead(object: ObjectModel, field: Field): boolean {
    return this.#resolve(object).shown.has(field);
  }

  /** For a field that only some of the readable records show, which those are. */
  shownOn(object: ObjectModel, field: Field): Condition | undefined {
    return this.#resolve(object).shown.get(field);
  }

  /** Whether the field can be set on any record. */
  canEdit(object: ObjectModel, field: Field): boolean {
    const { create, update } = this.#resolve(object).rights;
    return [...create, ...update].some((right) => right.covers(field));
  }

  /** Whether nothing of the object is hidden, apart from passwords. */
  seesAllOf(object: ObjectModel): boolean {
    const isShown = (field: Field): boolean =>
      field.secret || (this.canRead(object, field) && !this.shownOn(object, field));
    return !this.rows(object, "read") && [...object.fields.values()].every(isShown);
  }

  #resolve(object: ObjectModel): Resolved {
    let resolved = this.#resolved.get(object);
    if (!resolved) {
      const rights = byAction((action) => this.#source.to(object, action));
      resolved = {
        rights,
        rows: byAction((action) => rowsOf(rights[action])),
        shown: shownFields(this.#source, object, rights.read),
      };
      this.#resolved.set(object, resolved);
    }
    return resolved;
  }
}
