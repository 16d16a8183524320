import { SetupError } from "@plinth/types";
import type { KnexConfig, Target } from "../target.ts";
import type { PostgresSettings } from "./settings.ts";

const TIMEOUT_MS = 30_000;

/** `pg` has its own setting for it, `query_timeout`, which each statement's would otherwise hide. */
function timeoutFrom(ms: unknown): Pick<PostgresSettings, "timeoutMs" | "isTimeoutGiven"> {
  return { timeoutMs: Number(ms) || TIMEOUT_MS, isTimeoutGiven: Boolean(Number(ms)) };
}

function target(where: string, settings: PostgresSettings): Target {
  const [schema] = settings.searchPath;
  return {
    description: `PostgreSQL at ${where}${schema ? `, schema ${schema}` : ""}`,
    hasRowLocks: true,
    open: async () => (await import("./database.ts")).openPostgres(settings),
  };
}

/** Takes one of Plinth's own parameters out of the URL, which leaves the rest to `pg`. */
function take(url: URL, name: string, valid: RegExp, expected: string): string | undefined {
  const value = url.searchParams.get(name);
  if (value === null) return undefined;
  if (!valid.test(value))
    throw new SetupError(`\`${name}\` in a postgres:// URL must be ${expected}.`);
  url.searchParams.delete(name);
  return value;
}

/** libpq's URLs may have a user or a port and no host, as for a socket. `URL` wants one, and `?host=` beats it. */
function parseUrl(text: string): URL {
  const host = /[?&]host=/.test(text) ? undefined : process.env.PGHOST;
  const completed = text.replace(
    /^(\w+:\/\/(?:[^/?#]*@|(?=:)))(?=(?::\d+)?(?:[/?]|$))/,
    (start) => start + encodeURIComponent(host || "localhost"),
  );
  if (URL.canParse(completed)) return new URL(completed);
  throw new SetupError(
    "The database URL must look like postgres://user:password@host:5432/name. Percent-encode any special character in the password.",
  );
}

function placeOf({ hostname, port, pathname, searchParams }: URL): string {
  const parts = [searchParams.get("host") || hostname, searchParams.get("port") || port];
  return parts.filter(Boolean).join(":") + pathname;
}

function withHost(url: URL, host: string): string {
  const moved = Object.assign(new URL(url), { host });
  for (const name of ["host", "port"]) moved.searchParams.delete(name);
  return moved.href;
}

export function postgresFromUrl(text: string, config: Partial<KnexConfig> = {}): Target {
  const url = parseUrl(text);
  const prepared = take(url, "prepared", /^(true|false)$/, "true or false");
  const max = take(url, "pool", /^[1-9]\d*$/, "a number of connections");
  const timeout = take(url, "timeout", /^[1-9]\d{0,5}$/, "a number of seconds");
  const schema = take(url, "schema", /./, "a schema's name");
  const listen = take(
    url,
    "listen",
    /^([\w.-]+|\[[\da-f:]+\]):\d+$/i,
    "PostgreSQL's own host:port",
  );
  return target(placeOf(url), {
    listener: listen === undefined ? undefined : { connectionString: withHost(url, listen) },
    connection: { connectionString: url.href, ...(max && { max: Number(max) }), ...config.pool },
    prepared: config.prepared ?? prepared !== "false",
    searchPath: [config.searchPath ?? schema ?? []].flat(),
    ...timeoutFrom(timeout ? Number(timeout) * 1000 : url.searchParams.get("query_timeout")),
  });
}

export function postgresFromKnex(config: KnexConfig): Target {
  const { connection, pool, prepared = true, searchPath = [] } = config;
  const unknown = Object.keys(pool ?? {}).find((key) => key !== "min" && key !== "max");
  if (unknown)
    throw new SetupError(`SqlDriver does not apply \`pool.${unknown}\`. It takes min and max.`);
  if (typeof connection === "string") return postgresFromUrl(connection, config);
  if (!connection) throw new SetupError("SqlDriver needs `connection`: a URL, or settings for pg.");
  return target(`${connection.host ?? "localhost"}/${connection.database ?? ""}`, {
    connection: { ...connection, ...pool },
    prepared,
    searchPath: [searchPath].flat(),
    ...timeoutFrom(connection.query_timeout),
  });
}
