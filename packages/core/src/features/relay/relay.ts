import { createHash } from "node:crypto";
import type { ObjectModel } from "@plinth/schema";
import { boundedTo, describeError, type Json, type Row } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type { Change } from "../../kernel/change.ts";
import type { Follower } from "../../kernel/cluster/cluster.ts";
import type { Engine } from "../../kernel/engine.ts";
import type { AppHandle } from "../../kernel/feature.ts";
import type { CommittedEvent, Listener } from "../../kernel/listener.ts";
import { catchUp } from "./catch-up.ts";

/** An event, as it goes from one process to another. */
type Relayed = {
  name: string;
  project: string | null;
  payload: Json;
  change: { object: string; shape: string; before: Row | null; after: Row | null } | null;
};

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
  readonly topic = "happened";
  readonly #app: AppHandle;
  readonly #versions = new LRUCache<string, number>({ ...boundedTo(10_000), ttl: 10_000 });
  #catchingUp: Promise<unknown> = Promise.resolve();

  /** The way out. */
  readonly outgoing: Listener;

  constructor(app: AppHandle) {
    const { cluster } = app.engine.host;
    this.#app = app;
    this.outgoing = {
      get isIdle() {
        return !cluster.hasOthers;
      },
      wants: () => true,
      missed: () => cluster.tellOfLoss(),
      hear: (event) => cluster.tell(this.topic, this.#relayed(event)),
    };
  }

  hear(data: Json, from: string): void {
    const { engine } = this.#app;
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
      for (const listener of listeners) listener.hear(event);
    }
  }

  missed(): void {
    for (const listener of this.#app.engine.listeners)
      if (listener.hearsOthers) listener.missed?.();
  }

  #relayed({ name, project, payload = null, change }: CommittedEvent): Relayed {
    if (!change) return { name, project: project ?? null, payload, change: null };
    const { object, before, after } = change;
    this.#isLatest(change, project ?? null);
    return {
      name,
      project: project ?? null,
      payload,
      change: {
        object: object.name,
        shape: fingerprintOf(object),
        before: shareable(object, before),
        after: shareable(object, after),
      },
    };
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
      this.#catchingUp.then(
        async () => (await this.#app.isMigrated) && catchUp(engine, change, project),
      ),
      (error) =>
        logger.error(
          { object: change.object.name, error: describeError(error) },
          "a record that an older process wrote could not be brought up to date",
        ),
    );
  }
}
