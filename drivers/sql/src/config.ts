import { SetupError } from "@plinth/types";
import { postgresFromKnex, postgresFromUrl } from "./postgres/config.ts";
import { sqliteFromKnex, sqliteFromUrl } from "./sqlite/config.ts";
import type { KnexConfig, Target } from "./target.ts";

const SQLITE_KEYS = ["client", "connection", "useNullAsDefault"];
const POSTGRES_KEYS = [...SQLITE_KEYS, "pool", "searchPath", "prepared"];

function refuseOtherDatabase(name: string): never {
  throw new SetupError(`SqlDriver runs on SQLite and PostgreSQL, not on \`${name}\`.`);
}

function checkKeys(config: KnexConfig, known: readonly string[]): KnexConfig {
  const unknown = Object.keys(config).find((key) => !known.includes(key));
  if (!unknown) return config;
  throw new SetupError(
    `SqlDriver does not apply \`${unknown}\` with the client ${config.client}. Remove it; the keys are ${known.join(", ")}.`,
  );
}

export function readTarget(config: string | KnexConfig): Target {
  if (typeof config === "string") {
    const scheme = config.split(":", 1)[0]?.toLowerCase() ?? "";
    if (scheme === "sqlite") return sqliteFromUrl(config);
    if (scheme === "postgres" || scheme === "postgresql") return postgresFromUrl(config);
    return refuseOtherDatabase(scheme);
  }
  if (["better-sqlite3", "sqlite3", "sqlite"].includes(config?.client)) {
    return sqliteFromKnex(checkKeys(config, SQLITE_KEYS));
  }
  if (["pg", "postgres", "postgresql"].includes(config?.client)) {
    return postgresFromKnex(checkKeys(config, POSTGRES_KEYS));
  }
  return refuseOtherDatabase(String(config?.client));
}
