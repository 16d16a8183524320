import type { User } from "../caller.ts";
import type { Values } from "../values.ts";
import type { AccountTools } from "./accounts.ts";
import type { Api } from "./api.ts";
import type { LaterWork } from "./later-work.ts";
import type { AppsOwnSchema } from "./operations.ts";
import type { FieldName, QueryOf } from "./query.ts";
import type {
  AppSchema,
  CreateOf,
  IsUntyped,
  ObjectName,
  RecordOf,
  Untyped,
  UpdateOf,
} from "./schema.ts";

/** What every hook is handed. */
export interface HookBase<S extends AppSchema, Operation> extends LaterWork<S> {
  readonly objectName: string;
  readonly operation: Operation;
  /** Another name for `operation`. */
  readonly action: Operation;
  readonly user: User | undefined;
  readonly userId: string | undefined;
  /** Shared by the hooks before and after one record's write, or one read. */
  readonly state: Record<string, unknown>;
  /** Trusted code in the caller's project, inside the running transaction if there is one. */
  readonly api: Api<S>;
  readonly accounts: AccountTools;
}

interface WriteHook<S extends AppSchema, Name, Operation, Data, Previous>
  extends HookBase<S, Operation> {
  readonly id: string;
  /** What is being written. A hook before the write may change it. */
  data: Data;
  /** Another name for `data`. */
  readonly doc: Data;
  readonly previousData: Previous;
  isModified(field: FieldName<S, Name>): boolean;
}

interface ReadHook<S extends AppSchema, Name, Operation> extends HookBase<S, Operation> {
  /** A hook before the read may change it. */
  query: QueryOf<S, Name>;
}

/** Nothing has been validated yet, so a value may be missing, or not of its type. */
type Unchecked<S extends AppSchema, Data> = IsUntyped<S> extends true ? Values : Partial<Data>;

type Creating<S extends AppSchema, Name> = WriteHook<
  S,
  Name,
  "create",
  Unchecked<S, CreateOf<S, Name>>,
  undefined
>;
type Updating<S extends AppSchema, Name> = WriteHook<
  S,
  Name,
  "update",
  Unchecked<S, UpdateOf<S, Name>>,
  RecordOf<S, Name>
>;
type Deleting<S extends AppSchema, Name> = WriteHook<
  S,
  Name,
  "delete",
  undefined,
  RecordOf<S, Name>
>;
type Done<Context, Result> = Context & { result: Result };

export interface HookContexts<S extends AppSchema, Name> {
  beforeFind: ReadHook<S, Name, "find">;
  afterFind: Done<
    ReadHook<S, Name, "find">,
    (Partial<RecordOf<S, Name>> & { id: string; [added: string]: unknown })[]
  >;
  beforeCount: ReadHook<S, Name, "count">;
  afterCount: Done<ReadHook<S, Name, "count">, number>;
  beforeCreate: Creating<S, Name>;
  afterCreate: Done<Creating<S, Name>, RecordOf<S, Name>>;
  beforeUpdate: Updating<S, Name>;
  afterUpdate: Done<Updating<S, Name>, RecordOf<S, Name>>;
  beforeDelete: Deleting<S, Name>;
  afterDelete: Done<Deleting<S, Name>, RecordOf<S, Name>>;
  afterCommit: Done<Creating<S, Name> | Updating<S, Name> | Deleting<S, Name>, RecordOf<S, Name>>;
}

export type HookName = keyof HookContexts<Untyped, string>;

/** The default export of `<object>.hook.ts`. */
export type Hooks<Name extends ObjectName<S>, S extends AppSchema = AppsOwnSchema> = {
  [Hook in HookName]?: (context: HookContexts<S, Name>[Hook]) => unknown;
};

/** A hook's name, as `app.on` takes it. */
export type HookEvent =
  `${"before" | "after"}:${"find" | "count" | "create" | "update" | "delete"}` | HookName;

export type HookFor<S extends AppSchema, Name, Event> = (
  context: HookContexts<S, Name>[(Event extends `${infer When}:${infer What}`
    ? `${When}${Capitalize<What>}`
    : Event) &
    HookName],
) => unknown;
