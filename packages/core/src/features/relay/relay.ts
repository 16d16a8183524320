import { createHash } from "node:crypto";
import type { ObjectModel } from "@plinth/schema";
import { boundedTo, describeError, type Json, type Row } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type { Change } from "../../kernel/change.ts";
import type { Cluster, Follower } from "../../kernel/cluster/cluster.ts";
import type { Engine } from "../../kernel/engine.ts";
import type { CommittedEvent, Listener } from "../../kernel/host.ts";
import { catchUp } from "./catch-up.ts";

/** An event, as it goes from one process to another. */
type Relayed = {
  name: string;
  project: string | null;
  payload: Json;
  change: { object: string; shape: string; before: Row | null; after: Row | null } | null;
};

/** The topic under which processes tell each other of their commits. */
export const HAPPENED = "happened";

const fingerprints = new WeakMap<ObjectModel, string>();

/** Two processes read a row alike only if they agree on its table. */
function fingerprintOf(object: ObjectModel): string {
  const fingerprint =
    fingerprints.get(object) ??
    createHash("sha256").update(JSON.stringify(object.table)).digest("base64url").slice(0, 12);
  fingerprints.set(object, fingerprint);
  return fingerprint;
}

/** With no hidden column, and of a password only whether there is one. */
function shareable({ fields }: ObjectModel, row: Row | undefined): Row | null {
  const entries = Object.entries(row ?? {}).flatMap(([name, value]) =>
    fields.has(name) ? [[name, fields.get(name)?.secret ? value && "set" : value]] : [],
  );
  return row ? Object.fromEntries(entries) : null;
}

/** Carries what is committed in one process to the realtime clients and caches of the others. */
export class Relay implements Follower {
  readonly topic: string = HAPPENED;
  readonly #cluster: Cluster;
  readonly #engine: () => Engine;
  readonly #versions = new LRUCache<string, number>({ ...boundedTo(10_000), ttl: 10_000 });
  #catchingUp: Promise<unknown> = Promise.resolve();

  constructor(cluster: Cluster, engine: () => Engine) {
    this.#cluster = cluster;
    this.#engine = engine;
  }

  /** The way out. */
  readonly outgoing: Listener = {
    wants: () => this.#cluster.hasOthers,
    missed: () => this.#cluster.tellOfLoss(),
    hear: ({ host }, { name, project = null, payload = null, change }) => {
      if (change) this.#isLatest(change, project);
      const object = change?.object;
      const relayed: Relayed = {
        name,
        project,
        payload,
        change: object
          ? {
              object: object.name,
              shape: fingerprintOf(object),
              before: shareable(object, change.before),
              after: shareable(object, change.after),
            }
          : null,
      };
      host.cluster.tell(this.topic, relayed);
    },
  };

  hear(data: Json, from: string): void {
    const engine = this.#engine();
    const { name, project, payload, change: sent } = data as Relayed;
    const object = sent && engine.model.objects.get(sent.object);
    const listeners = engine.listenersFor(name).filter(({ hearsOthers }) => hearsOthers);
    const change = object
      ? { object, before: sent.before ?? undefined, after: sent.after ?? undefined }
      : undefined;

    if (change && sent?.shape !== fingerprintOf(change.object)) {
      if (from < engine.host.cluster.id) this.#catchUp(engine, change, project ?? undefined);
      for (const listener of listeners) listener.missed?.();
    } else if (change && !this.#isLatest(change, project)) {
      for (const listener of listeners) listener.missed?.();
    } else {
      const event: CommittedEvent = {
        name,
        project: project ?? undefined,
        payload: payload ?? undefined,
        change,
      };
      for (const listener of listeners) listener.hear(engine, event);
    }
  }

  missed(): void {
    const { queryCache, host } = this.#engine();
    for (const listener of [queryCache, ...host.listeners] as Listener[])
      if (listener.hearsOthers) listener.missed?.();
  }

  /** Changes of one record from two processes may overtake each other. */
  #isLatest({ object, before, after }: Change, project: string | null): boolean {
    const row = (after ?? before) as Row;
    const key = `${object.name} ${project} ${row.id} ${row.created_at}`;
    const version = Number(row._version) + (after ? 0 : 0.5);
    if (version < (this.#versions.get(key) ?? 0)) return false;
    this.#versions.set(key, version);
    return true;
  }

  #catchUp(engine: Engine, change: Change, project: string | undefined): void {
    const { tasks, logger } = engine.host;
    this.#catchingUp = tasks.start(
      this.#catchingUp.then(() => catchUp(engine, change, project)),
      (error) =>
        logger.error(
          { object: change.object.name, error: describeError(error) },
          "a record that an older process wrote could not be brought up to date",
        ),
    );
  }
}
