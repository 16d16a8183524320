import { randomUUID } from "node:crypto";
import type { BucketConfig } from "@plinth/schema";
import type { FileStore, Logger, Mailer, WebhookSender } from "@plinth/types";
import { BackgroundTasks } from "./background.ts";
import { Cluster } from "./cluster/cluster.ts";
import { HookTable } from "./code/hook-table.ts";
import type { Listener } from "./listener.ts";
import { Vault } from "./vault.ts";

function lacking(service: string): () => Promise<never> {
  return () => Promise.reject(new Error(`This engine was given no ${service}.`));
}

const noFiles = lacking("storage for files");
const NO_FILES: FileStore = { put: noFiles, get: noFiles, remove: noFiles };

/** What an app keeps from one model to the next: its log, its outside services, and whoever listens to it. */
export class Host {
  readonly logger: Logger;
  /** The hooks that a program has added. */
  readonly hooks: HookTable = new HookTable();
  readonly listeners: Set<Listener> = new Set();
  readonly tasks: BackgroundTasks = new BackgroundTasks();
  readonly cluster: Cluster;

  /** Whoever opens the stores sets these four. */
  files: FileStore = NO_FILES;
  openBucket: (settings: BucketConfig) => FileStore = () => NO_FILES;
  mailer: Mailer = { isRemote: false, send: lacking("mailer") };
  vault: Vault = Vault.forThisProcess();
  /** The test app keeps webhooks from going out. */
  sendWebhook: WebhookSender = (url, request) => fetch(url, request);
  /** Hears that a commit has changed the queue, and for which consumers there is work at once. */
  onQueued: (consumers: readonly string[]) => void = () => {};
  /** Under `plinth dev`, which warns of code that would hold others up. */
  isDev = false;
  /** Changes at each start, and whenever the files are read again. */
  revision: string = randomUUID();
  /** Why the files, as last saved, could not be loaded. */
  loadProblems: readonly string[] = [];
  /** Tells long tasks to end. */
  isStopping = false;

  constructor(logger: Logger) {
    this.logger = logger;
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
