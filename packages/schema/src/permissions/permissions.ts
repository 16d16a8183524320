import type { Condition, User } from "@plinth/types";
import type { Field, ObjectModel } from "../model.ts";
import type { Place } from "../source/node.ts";

export const ACTIONS = ["read", "create", "update", "delete"] as const;

export type Action = (typeof ACTIONS)[number];

export function byAction<T>(valueFor: (action: Action) => T): Record<Action, T> {
  return {
    read: valueFor("read"),
    create: valueFor("create"),
    update: valueFor("update"),
    delete: valueFor("delete"),
  };
}

/** A condition on records that may depend on who asks. */
export interface Where {
  /** For people. */
  readonly text: string;
  /** With made-up values for the user, to be looked at while the app loads. */
  readonly sample: Condition;
  /** Gives nothing if it mentions a `$current_user` value that is unset. */
  bind(user: User | undefined): Condition | undefined;
}

export interface Grant {
  /** The caller needs one role out of each list. */
  readonly needs: readonly (readonly string[])[];
  readonly where?: Where;
  /** A read grant may open only these fields. */
  readonly fields?: ReadonlySet<string>;
  /** Whether `where` must still hold after an edit. */
  readonly judgesResult: boolean;
  readonly place: Place;
}

/** The roles to which a field is limited. */
export interface Audience {
  readonly roles: readonly string[];
  /** Where the roles must count. For an inherited limit, it is the object that was read. */
  readonly object: ObjectModel;
}

/** Who may do what with one object, however the files spelt it. */
export interface Permissions {
  /** What stands for the object in a permission string. The first is the usual one. */
  readonly resources: readonly string[];
  /** Any one grant is enough. */
  readonly grants: Readonly<Record<Action, readonly Grant[]>>;
  /** For the actions that state their own. The others go by the grants to update. */
  readonly actions: ReadonlyMap<string, readonly Grant[]>;
  /** A caller must be in every one of a field's audiences. */
  readonly visibleTo: ReadonlyMap<Field, readonly Audience[]>;
  readonly editableBy: ReadonlyMap<Field, readonly Audience[]>;
  /** The fields of a built-in object that only the account operations write. */
  readonly reserved: ReadonlySet<Field>;
  /** Where an author would grant this. */
  keyFor(action: Action): { key: string; file: string };
}

export const NO_PERMISSIONS: Permissions = {
  resources: [],
  grants: { read: [], create: [], update: [], delete: [] },
  actions: new Map(),
  visibleTo: new Map(),
  editableBy: new Map(),
  reserved: new Set(),
  keyFor: () => ({ key: "", file: "" }),
};
