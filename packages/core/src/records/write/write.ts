import type { Field, ObjectModel } from "@plinth/schema";
import type { Row, Values } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import type { Problem } from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";

/** Records that are certain to exist before the transaction ends. */
export type Promised = (object: ObjectModel, id: string) => boolean;

/** A record that the caller wrote, and the children that came with it. */
export interface Written {
  readonly object: ObjectModel;
  readonly id: string;
  /** An upsert found it. */
  readonly wasThere?: true;
  readonly childLists?: readonly (readonly [name: string, children: readonly Written[]])[];
}

/** A record whose rules are to be run when the write is complete. */
interface Pending {
  readonly object: ObjectModel;
  readonly id: string;
  readonly before: Row | undefined;
  /** What its problems' fields are prefixed with. */
  readonly path: string;
}

export interface WriteOptions {
  readonly isBulk?: boolean;
  /** A new record may be in any state, and bring its autonumbers. */
  readonly isSeed?: boolean;
  /** For an import by somebody who has every right: a new record brings its autonumbers, its files and its system fields. */
  readonly keepsGiven?: boolean;
  readonly isPromised?: Promised;
}

export type Amendment = readonly [given: Values, left: Values];

interface Ledger {
  readonly latest: Map<string, { object: ObjectModel; id: string; row: Row | undefined }>;
  /** A record as an after hook was given it, and as the hook left it. */
  amended?: Map<string, Amendment>;
  /** Whether a hook has written, so that rows read before may be out of date. */
  hasOtherWrites: boolean;
  warnings?: Map<string, Problem[]>;
  pending?: Map<string, Pending>;
  named?: Map<Field, Set<string>>;
  netChanges?: Map<string, Change>;
}

/** Tells a record from those of every object. */
export function recordKey(object: ObjectModel, id: string): string {
  return `${object.name} ${id}`;
}

/** A write stays in one datasource, and one to what projects share does not reach into them. */
export function areWrittenTogether(one: ObjectModel, other: ObjectModel): boolean {
  return (
    one.datasource === other.datasource && (one.scope === "project") === (other.scope === "project")
  );
}

/** One call that writes, with all the records that it turns out to touch. */
export class Write {
  /** Whose rights the current step has. */
  readonly session: Session;
  /** Who asked, and will read the answer. */
  readonly viewer: Session;
  readonly #options: WriteOptions;
  readonly #ledger: Ledger;

  constructor(session: Session, options: WriteOptions, from?: Write) {
    this.session = session;
    this.viewer = from?.viewer ?? session;
    this.#options = options;
    this.#ledger = from ? from.#ledger : { latest: new Map(), hasOtherWrites: false };
  }

  get now(): string {
    return this.session.clock.instant();
  }

  get isSeed(): boolean {
    return this.#options.isSeed ?? false;
  }

  get keepsGiven(): boolean {
    return this.#options.keepsGiven ?? false;
  }

  get isPromised(): Promised | undefined {
    return this.#options.isPromised;
  }

  /** Whether `skip_bulk` is honoured: only in a bulk write that trusted code itself asked for. */
  get mayShortcut(): boolean {
    return Boolean(this.#options.isBulk && this.viewer.caller.isSystem);
  }

  /** For what follows from the write, such as a cascade. */
  trusted(): Write {
    return new Write(this.session.trusted(), this.#options, this);
  }

  /** The record as this write last left it. */
  latest(object: ObjectModel, id: string): Row | undefined {
    return this.#ledger.latest.get(recordKey(object, id))?.row;
  }

  remember(object: ObjectModel, id: string, row: Row | undefined): void {
    this.#ledger.latest.set(recordKey(object, id), { object, id, row });
  }

  /** Merges a change with those that this write has already made to the record. */
  noteNetChange(change: Change): void {
    const key = recordKey(change.object, (change.after ?? change.before)?.id ?? "");
    this.#ledger.netChanges ??= new Map();
    const first = this.#ledger.netChanges.get(key) ?? change;
    this.#ledger.netChanges.set(key, { ...change, before: first.before });
  }

  get netChanges(): Iterable<Change> {
    return this.#ledger.netChanges?.values() ?? [];
  }

  noteNamed(lookup: Field, id: string): void {
    this.#ledger.named ??= new Map();
    this.#ledger.named.set(lookup, (this.#ledger.named.get(lookup) ?? new Set<string>()).add(id));
  }

  /** For each lookup with `lookup_by`, the records that the caller has named by a key. */
  get named(): ReadonlyMap<Field, ReadonlySet<string>> | undefined {
    return this.#ledger.named;
  }

  get hasOtherWrites(): boolean {
    return this.#ledger.hasOtherWrites;
  }

  noteOtherWrites(): void {
    this.#ledger.hasOtherWrites = true;
  }

  /** Reads again all that it remembers. */
  async refresh(): Promise<void> {
    for (const entry of this.#ledger.latest.values())
      entry.row &&= await readRow(this.session, entry.object, entry.id);
  }

  amendReply(object: ObjectModel, id: string, amendment: Amendment): void {
    this.#ledger.amended ??= new Map();
    this.#ledger.amended.set(recordKey(object, id), amendment);
  }

  amendmentTo(object: ObjectModel, id: string): Amendment | undefined {
    return this.#ledger.amended?.get(recordKey(object, id));
  }

  /** Keeps the warnings for the reply, and returns the errors. */
  keepWarnings(object: ObjectModel, id: string, problems: readonly Problem[]): Problem[] {
    const isError = ({ severity = "error" }: Problem): boolean => severity === "error";
    const warnings = problems.filter((problem) => !isError(problem));
    if (warnings.length > 0) {
      this.#ledger.warnings ??= new Map();
      this.#ledger.warnings.set(recordKey(object, id), [
        ...this.warningsFor(object, id),
        ...warnings,
      ]);
    }
    return problems.filter(isError);
  }

  warningsFor(object: ObjectModel, id: string): readonly Problem[] {
    return this.#ledger.warnings?.get(recordKey(object, id)) ?? [];
  }

  /** The first call for a record counts, since it has the record as it was before the write. */
  checkLater(
    object: ObjectModel,
    id: string,
    before: Row | undefined,
    path: string = object.name,
  ): void {
    if (object.rules.length === 0) return;
    const key = recordKey(object, id);
    this.#ledger.pending ??= new Map();
    if (!this.#ledger.pending.has(key)) this.#ledger.pending.set(key, { object, id, before, path });
  }

  takePending(): Pending[] {
    const { pending } = this.#ledger;
    this.#ledger.pending = undefined;
    return pending ? [...pending.values()] : [];
  }
}
