import { basename } from "node:path";
import { Clock, DEFAULT_LIMITS, type JsonSchema, type LimitName, type Limits } from "@plinth/types";
import { type Diagnostic, diagnose, type Report } from "../diagnostics.ts";
import { type Collation, collation } from "../fields/text.ts";
import { locale } from "../i18n/wording.ts";
import { block, type Keys } from "../shapes/block.ts";
import { described, either, schemaOf } from "../shapes/described.ts";
import {
  annotatedMapOf,
  flag,
  type Located,
  mismatch,
  number,
  oneOrMore,
  readFlag,
  type Shape,
  text,
  wholeNumber,
} from "../shapes/shape.ts";
import { isEmpty, type Node } from "../source/node.ts";
import type { Duration } from "../time/duration.ts";
import { type TimeZone, UTC } from "../time/zone.ts";
import { timeZone } from "../time/zone-shape.ts";
import { type MailConfig, mail, publicUrl, rolePermissions } from "./accounts.ts";
import { type AuthConfig, auth, readAuth } from "./auth.ts";
import { type BackupsConfig, backupSettings, readBackups } from "./backups.ts";
import { type EventSource, eventSources, events, readEventSources } from "./events.ts";
import { type AiConfig, ai, type FilesConfig, files } from "./services.ts";
import { readStatic, type StaticConfig, staticSettings } from "./static.ts";

export const DEFAULT_DATASOURCE = "default";
const DEFAULT_DATABASE = "sqlite:.plinth/data.db";

/** The process's environment, over the app's `.env` file. */
export type Environment = Readonly<Record<string, string | undefined>>;

export interface Cors {
  /** The origins whose pages may call the API. `*` is any. */
  readonly origins: readonly string[];
  readonly credentials: boolean;
}

export interface Config {
  /** URLs by name. The config's `database` is the one called `default`. */
  readonly datasources: ReadonlyMap<string, string>;
  /** An error that points at a datasource's URL. */
  diagnoseDatasource(name: string, message: string): Diagnostic;
  readonly limits: Limits;
  readonly cors: Cors;
  readonly bcryptCost: number;
  readonly tenancy: boolean;
  /** The permission strings of each role. */
  readonly roles: ReadonlyMap<string, readonly string[]>;
  /** Each of those, with its line. */
  readonly mappedPermissions: readonly Located<string>[];
  readonly auth: AuthConfig;
  readonly mail: MailConfig | undefined;
  readonly files: FilesConfig | undefined;
  readonly static: StaticConfig | undefined;
  readonly backups: BackupsConfig | undefined;
  readonly ai: AiConfig | undefined;
  /** As its mail shows it. */
  readonly appName: string;
  /** For how long the log keeps an event that nothing needs. With none, it is never trimmed. */
  readonly keepEvents: Duration | undefined;
  readonly eventSources: ReadonlyMap<string, EventSource>;
  /** With no slash at its end. */
  readonly publicUrl: string | undefined;
  /** The path of that URL, such as `/crm`. It is empty if there is none. */
  readonly publicPath: string;
  /** How many proxies stand before the server. */
  readonly proxies: number;
  /** The language for callers who ask for none that the app has. */
  readonly locale: string;
  /** Decides what a day is. */
  readonly timeZone: TimeZone;
  /** No setting, but what every part of the app asks for the time. */
  readonly clock: Clock;
  /** For the text fields that name none. */
  readonly collation: Collation;
}

const origin: Shape<string> = (node, reading) => {
  const given = text(node, reading)?.replace(/\/$/, "");
  if (given === undefined || given === "*") return given;
  if (URL.canParse(given) && !/^[^/]+\/\/.*[/?#*]/.test(given) && given.includes("://")) {
    const { protocol, host } = new URL(given);
    return `${protocol}//${host}`;
  }
  return mismatch(node, reading, "an origin such as https://app.example.com, or `*`");
};

const corsBlock = block(
  { origins: oneOrMore(origin), credentials: flag },
  { aliases: { origin: "origins" } },
);

const cors: Shape<Cors> = described(
  () => either(oneOrMore(text), corsBlock),
  (node, reading) => {
    if (node.kind === "scalar" && /^(true|false)$/i.test(node.text)) {
      return { origins: flag(node, reading) ? ["*"] : [], credentials: false };
    }
    if (node.kind !== "map")
      return { origins: oneOrMore(origin)(node, reading) ?? [], credentials: false };
    const { origins = ["*"], credentials = false } = corsBlock(node, reading) ?? {};
    if (!credentials || !origins.includes("*")) return { origins, credentials };
    return reading.report.error(
      node.place,
      "`credentials` would let any site act for your users; list the `origins` that may",
    );
  },
);

/** A longer delay overflows the timer, which then fires at once. */
const MOST_SECONDS = 2_000_000;

function limitShape(name: string): Shape<number> {
  if (name.endsWith("_seconds")) return wholeNumber(1, MOST_SECONDS);
  return wholeNumber(name === "requests_per_minute" ? 0 : 1);
}

const limitKeys = Object.fromEntries(
  Object.keys(DEFAULT_LIMITS).map((name) => [name, limitShape(name)]),
);
const limitsBlock = block(limitKeys as Keys<Record<LimitName, number>>);

/** Limits that, unless they are given, are at least so many times another. An app may have raised that one before they existed. */
const FOLLOWING: readonly (readonly [LimitName, times: number, of: LimitName])[] = [
  ["unattached_bytes", 10, "upload_bytes"],
  ["body_values", 1 / 11, "body_bytes"],
  ["body_objects", 1 / 42, "body_bytes"],
  ["answer_bytes", 5, "body_bytes"],
  ["write_bytes", 10, "body_bytes"],
];

const limits: Shape<Limits> = described(
  () => schemaOf(limitsBlock),
  (node, reading) => {
    const given = limitsBlock(node, reading);
    if (!given) return undefined;
    const values: Record<LimitName, number> = { ...DEFAULT_LIMITS };
    for (const name of Object.keys(values) as LimitName[])
      values[name] = given[name] ?? values[name];
    for (const [name, times, other] of FOLLOWING)
      values[name] = given[name] ?? Math.max(values[name], Math.floor(times * values[other]));
    if (values.page_size <= values.max_page_size) return values;
    if (given.page_size === undefined) return { ...values, page_size: values.max_page_size };
    return reading.report.error(
      given.placeOf("page_size"),
      "`page_size` is above `max_page_size`; lower it",
    );
  },
);

/** `true` is one proxy. */
const proxies: Shape<number> = described(
  () => either(flag, number),
  (node, reading) => {
    const isOn = node.kind === "scalar" ? readFlag(node.text) : undefined;
    return isOn === undefined ? wholeNumber(0, 10)(node, reading) : Number(isOn);
  },
);

const configBlock = block({
  database: text,
  datasources: annotatedMapOf(text),
  limits,
  cors,
  auth,
  tenancy: flag,
  roles: rolePermissions,
  mail,
  public_url: publicUrl,
  trust_proxy: proxies,
  locale,
  time_zone: timeZone,
  collation,
  files,
  static: staticSettings,
  backups: backupSettings,
  ai,
  app: block({ name: text }),
  events,
  event_sources: eventSources,
});

export function configSchema(): JsonSchema {
  return schemaOf(configBlock);
}

export function readConfig(
  node: Node | undefined,
  report: Report,
  { dir, environment }: { dir: string; environment: Environment },
): Config {
  const reading = { report, key: "the config", strict: true };
  const given = node && !isEmpty(node) ? configBlock(node, reading) : undefined;

  const datasources = new Map([[DEFAULT_DATASOURCE, given?.database ?? DEFAULT_DATABASE]]);
  for (const [name, { value, place }] of given?.datasources ?? []) {
    if (name === DEFAULT_DATASOURCE && given?.database) {
      report.error(place, "`database` is the default datasource; keep one of the two");
    }
    datasources.set(name, value);
  }
  if (given?.mail?.url && !given.has("public_url"))
    report.warn(
      { file: given.placeOf("mail").file },
      "links in mail will point to this machine; set `public_url` to the address that people use",
    );
  const tenancy = given?.tenancy ?? false;
  const roles = new Map(
    [...(given?.roles ?? [])].map(([role, held]) => [role, held.map(({ value }) => value)]),
  );
  const hasMailServer = given?.mail?.url !== undefined;
  const pages = given?.static && readStatic(given.static, dir, report);
  const zone = given?.time_zone ?? UTC;
  return {
    datasources,
    tenancy,
    roles,
    mappedPermissions: [...(given?.roles?.values() ?? [])].flat(),
    auth: readAuth(
      { tenancy, permissions: roles, hasMailServer, environment, report },
      given?.auth,
    ),
    mail: given?.mail,
    files: given?.files,
    static: pages,
    backups: given?.backups && readBackups(given.backups, { home: dir, zone, pages }, report),
    ai: given?.ai,
    appName: given?.app?.name ?? (basename(dir) || "Plinth"),
    keepEvents: given?.events?.keep,
    eventSources: readEventSources(given?.event_sources, tenancy, report),
    publicUrl: given?.public_url,
    publicPath: given?.public_url ? new URL(given.public_url).pathname.replace(/\/$/, "") : "",
    proxies: given?.trust_proxy ?? 0,
    diagnoseDatasource(name, message) {
      const place = given?.datasources?.get(name)?.place ??
        given?.placeOf("database") ?? { file: "config" };
      // The line is left out, as a URL may hold a password.
      return { ...diagnose("error", place, message), source: undefined };
    },
    limits: given?.limits ?? DEFAULT_LIMITS,
    cors: given?.cors ?? { origins: ["*"], credentials: false },
    locale: given?.locale ?? "en",
    timeZone: zone,
    clock: new Clock(),
    collation: given?.collation ?? "code_point",
    bcryptCost: given?.auth?.bcrypt_cost ?? 12,
  };
}
