import type { Model, ObjectModel } from "@plinth/schema";
import type { Table } from "@plinth/types";
import type { Change } from "./change.ts";
import type { Engine } from "./engine.ts";
import type { RoutedOperation } from "./operation.ts";
import type { Consumer } from "./queue/consumer.ts";
import type { Worker } from "./queue/worker.ts";
import type { Session } from "./session.ts";

/** A running app, as background work sees it. Its engine changes when the files are reloaded. */
export interface AppHandle {
  readonly engine: Engine;
  /** Resolves when the stores fit the model, or to false if they never will. */
  readonly isMigrated: Promise<boolean>;
  /** Runs work on the engine of the moment, which is not swapped meanwhile. */
  use<T>(work: (engine: Engine) => Promise<T>): Promise<T>;
}

/** Follows writes from inside their transactions. */
export interface WriteObserver {
  watches(object: ObjectModel): boolean;
  /** Runs once the row is stored. */
  changed(session: Session, change: Change): Promise<void>;
  /** Runs once the whole write is done, with the record as it was before and as it is now. Its summaries may have passed through other values. */
  written?(session: Session, change: Change): Promise<void>;
}

/**
 * A part of the product that plugs into the engine. It is one folder, and one line in `app.ts`.
 * Every member is optional, and should cost nothing in an app that does not use the feature.
 *
 * ```ts
 * export const reminders: Feature = {
 *   tables: (objects) => (objects.some(hasReminders) ? [REMINDERS] : []),
 *   operations: [listReminders],
 *   worker: (app) => new ReminderWorker(app),
 * };
 * ```
 */
export interface Feature {
  /** Its own tables in the datasource that holds these objects. The expired rows of one with `EXPIRY` are swept. */
  tables?(objects: readonly ObjectModel[], model: Model): readonly Table[];
  /** Each is served at its route. */
  readonly operations?: readonly RoutedOperation[];
  readonly observer?: WriteObserver;
  /** What it adds to all that hooks and handlers are handed. */
  toolsFor?(session: Session): object;
  /** The names of its consumers that are to get this event from the log. */
  consumersOf?(session: Session, event: string, change?: Change): readonly string[];
  /** Its consumer of the queue with this name, if it has one. */
  consumer?(engine: Engine, name: string): Consumer | undefined;
  /** The stores fit this engine's model, and it is about to serve. */
  migrated?(engine: Engine, isReload: boolean): Promise<void>;
  /** Runs before the stores are opened, to add listeners. It gives the function that removes them. */
  attach?(app: AppHandle): () => void;
  /** The app's files have changed, and so has its engine. */
  reloaded?(): void;
  /** Background work that does not come from the queue. The one poller runs it. */
  worker?(app: AppHandle): Worker;
  /** Tidies up, at start and then every hour. A failure is logged, and a shutdown waits for it. */
  upkeep?(engine: Engine): Promise<void>;
}

/** For `Feature.tables`: these tables, in the main store. */
export function inMainStore(...tables: Table[]): NonNullable<Feature["tables"]> {
  return (objects) => (objects.some(({ builtIn }) => builtIn) ? tables : []);
}
