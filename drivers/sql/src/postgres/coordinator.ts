import { createHash, randomBytes } from "node:crypto";
import type { Socket } from "node:net";
import {
  type Coordinator,
  type Count,
  type Hearing,
  INTERNAL_PREFIX,
  type Line,
} from "@plinth/types";
import pg from "pg";
import type { Connection, TransactionConnection } from "../database.ts";
import type { Statement } from "../statement.ts";
import type { PostgresSettings } from "./settings.ts";

/* These two tables hold nothing that must last, so they are no part of the recorded schema, or of a copy. */
const [CHANNEL, COUNTS] = [`${INTERNAL_PREFIX}channel`, `${INTERNAL_PREFIX}counts`];

const once = (sql: string): Statement => ({ sql, once: true });
const FIND_TABLES = once(
  `select 1 from pg_tables where schemaname = current_schema() and tablename = '${CHANNEL}'`,
);
const CREATE_TABLES = [
  once(`create table ${CHANNEL} (secret text not null)`),
  once(
    `create unlogged table ${COUNTS} (key text primary key, count integer not null, ends_at timestamptz not null)`,
  ),
];
const KEEP_SECRET = once(
  `insert into ${CHANNEL} select $1 where not exists (select from ${CHANNEL})`,
);
const READ_SECRET = once(`select secret || current_schema() from ${CHANNEL}`);
const NOTIFY: Statement = { sql: "select pg_notify($1, piece) from unnest($2::text[]) as piece" };
const ADD: Statement = {
  sql: `insert into ${COUNTS} as old values ($1, $2, now() + $3 * interval '1 ms') on conflict (key) do update set
    count = case when old.ends_at > now() then old.count else 0 end + excluded.count,
    ends_at = case when old.ends_at > now() and old.count > 0 then old.ends_at else excluded.ends_at end
    returning count, extract(epoch from ends_at - now()) * 1000`,
};
const RESET: Statement = { sql: `delete from ${COUNTS} where key = $1` };
const SWEEP = once(`delete from ${COUNTS} where ends_at < now()`);

/** A notification holds under 8,000 bytes, and a character takes at most four. */
const PIECE = /.{1,1900}/gsu;
const RECONNECT_MS = 500;
const PULSE_MS = 1_000;

function hashed(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 40);
}

/**
 * Any role that can connect may listen or send on a channel whose name it knows. So the name is a secret,
 * in a table that only the app's role can read. The session holds the schema's lock.
 */
export async function prepareChannel(session: TransactionConnection): Promise<string> {
  if ((await session.query(FIND_TABLES, [])).length === 0)
    for (const statement of CREATE_TABLES) await session.query(statement, []);
  await session.protect?.([CHANNEL, COUNTS]);
  await session.query(KEEP_SECRET, [randomBytes(32).toString("hex")]);
  return `plinth_${hashed(String((await session.query(READ_SECRET, []))[0]?.[0]))}`;
}

class Listening implements Line {
  readonly #config: pg.ClientConfig;
  readonly #channel: string;
  readonly #hearing: Hearing;
  #client: pg.Client | undefined;
  #retry: NodeJS.Timeout | undefined;
  #pulse: NodeJS.Timeout | undefined;

  constructor(config: pg.ClientConfig, channel: string, hearing: Hearing) {
    this.#config = config;
    this.#channel = channel;
    this.#hearing = hearing;
    void this.#connect();
  }

  reconnect(): void {
    if (!this.#client) return;
    void this.close();
    this.#retry = setTimeout(() => this.#connect(), RECONNECT_MS).unref();
  }

  async close(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    clearTimeout(this.#retry);
    clearInterval(this.#pulse);
    // A goodbye would wait for ever on a line that has gone silent.
    client?.connection.stream.destroy();
  }

  async #connect(): Promise<void> {
    const client = new pg.Client(this.#config);
    const onLoss = (): unknown => this.#client === client && this.reconnect();
    this.#client = client;
    // The pieces of a message were sent in one transaction, so nothing comes between them.
    let pieces = "";
    client
      .on("error", onLoss)
      .on("end", onLoss)
      .on("notification", ({ payload = "" }) => {
        const [left, text] = [
          payload.slice(0, payload.indexOf(" ")),
          pieces + payload.slice(payload.indexOf(" ") + 1),
        ];
        pieces = left === "0" ? "" : text;
        if (left === "0") this.#hearing.message(text);
      });
    try {
      await client.connect();
      await client.query(`listen ${this.#channel}`);
      // Listening alone must not keep a program from ending.
      (client.connection.stream as Socket).unref();
      if (this.#client !== client) return;
      this.#hearing.connected();
      this.#takePulse(client.connection);
    } catch {
      onLoss();
    }
  }

  /** The server answers the protocol's Sync with no transaction. Each answer is passed on as an empty message. */
  #takePulse(connection: pg.Connection): void {
    connection.on("readyForQuery", () => this.#hearing.message(""));
    this.#pulse = setInterval(() => connection.sync(), PULSE_MS).unref();
  }
}

export function postgresCoordinator(
  connection: Connection,
  settings: PostgresSettings,
  channel: string,
): Coordinator {
  const config = {
    application_name: "plinth listener",
    connectionTimeoutMillis: 10_000,
    ...settings.connection,
    ...settings.listener,
  };
  return {
    listen: (hearing) => new Listening(config, channel, hearing),
    async send(text) {
      // Each says how many follow, which also keeps PostgreSQL from taking two as one.
      const pieces = (text.match(PIECE) ?? []).map(
        (piece, at, all) => `${all.length - at - 1} ${piece}`,
      );
      await connection.query(NOTIFY, [channel, pieces]);
    },
    async add(key, by, windowMs): Promise<Count> {
      const [count, msLeft] = (await connection.query(ADD, [hashed(key), by, windowMs]))[0] ?? [];
      return { count: Number(count), msLeft: Number(msLeft) };
    },
    reset: async (key) => void (await connection.query(RESET, [hashed(key)])),
    sweep: async () => void (await connection.query(SWEEP, [])),
  };
}
