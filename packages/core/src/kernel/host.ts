import { randomUUID } from "node:crypto";
import type { ObjectModel } from "@plinth/schema";
import type { FileStore, Json, Logger, Table } from "@plinth/types";
import { BackgroundTasks } from "./background.ts";
import type { Change } from "./change.ts";
import { Cluster } from "./cluster/cluster.ts";
import { HookTable } from "./code/hook-table.ts";
import type { Engine } from "./engine.ts";
import type { Session } from "./session.ts";

/** Something built on the engine that keeps tables beside the accounts, and follows writes. */
export interface Extension {
  readonly tables: readonly Table[];
  watches(object: ObjectModel): boolean;
  /** Runs in the write's transaction, once the row is stored. */
  changed(session: Session, change: Change): Promise<void>;
}

/** An event that has been committed. */
export interface CommittedEvent {
  readonly name: string;
  /** Absent for what all projects share. */
  readonly project: string | undefined;
  /** For the change of a record. */
  readonly change?: Change;
  /** When that change was made. */
  readonly at?: string;
  /** For any other event, as it may be shown. */
  readonly payload?: Json;
}

export interface Listener {
  /** Whether it is also told what happens in other processes. */
  readonly hearsOthers?: boolean;
  /** Asked before the write, so that nothing is kept for an event that nobody wants. */
  wants(name: string): boolean;
  /** It must not throw. */
  hear(engine: Engine, event: CommittedEvent): void;
  /** Some events have not been told, and never will be. */
  missed?(): void;
  /** The app is stopping. */
  end?(): void;
}

function noFiles(): Promise<never> {
  return Promise.reject(new Error("This engine was given no storage for files."));
}

const NO_FILES: FileStore = { put: noFiles, get: noFiles, remove: noFiles };

/** What an app keeps from one model to the next. */
export class Host {
  readonly logger: Logger;
  readonly extensions: readonly Extension[];
  /** The hooks that a program has added. */
  readonly hooks: HookTable = new HookTable();
  readonly listeners: Set<Listener> = new Set();
  readonly tasks: BackgroundTasks = new BackgroundTasks();
  readonly cluster: Cluster;

  /** Passes on to the other processes what happens in this one. */
  relay: Listener | undefined;
  /** Whoever opens the stores sets it. */
  files: FileStore = NO_FILES;
  /** Changes at each start, and whenever the files are read again. */
  revision: string = randomUUID();
  /** Why the files, as last saved, could not be loaded. */
  loadProblems: readonly string[] = [];
  /** Tells long tasks to end. */
  isStopping = false;

  constructor(logger: Logger, extensions: readonly Extension[] = []) {
    this.logger = logger;
    this.extensions = extensions;
    this.cluster = new Cluster(logger);
  }

  noteReload(problems: readonly string[]): void {
    this.revision = randomUUID();
    this.loadProblems = problems;
  }

  /** An open stream would keep a server from closing. */
  endStreams(): void {
    for (const listener of this.listeners) listener.end?.();
  }
}
