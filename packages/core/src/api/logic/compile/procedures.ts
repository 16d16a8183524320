import { ACTIONS, type Model } from "@plinth/schema";
import { isPlainObject } from "@plinth/types";
import { Contract } from "../../../kernel/code/contract.ts";
import type { CacheSettings, Demand, ProcedureRoute } from "../../../kernel/code/logic.ts";
import { camelCase } from "../../operations/catalog.ts";
import { readEventNames } from "./events.ts";
import { type Compiling, type Module, Reading, readDefault } from "./module.ts";

const COMMON_KEYS = [
  "description",
  "route",
  "input",
  "output",
  "permissions",
  "public",
  "policy",
  "handler",
];

const ROUTE = /^(GET|POST|PUT|PATCH|DELETE) +((?:\/(?:[\p{L}\p{N}_.~-]+|:\w+))+)$/u;

const ANY_INPUT = { type: "object" };

function mayMatch(one: string | undefined, other: string): boolean {
  return one !== undefined && (one === other || one.startsWith(":") || other.startsWith(":"));
}

/** A parameter in first place could be anything. Further down, the route must spell the way to it. */
function isUnder(segments: readonly string[], own: readonly string[]): boolean {
  const last = own.length - 1;
  return own.every((word, at) =>
    at < last ? segments[at] === word : mayMatch(segments[at], word),
  );
}

function readRoute(
  reading: Reading,
  { stem, kind }: Module,
  { logic, ownPaths }: Compiling,
): ProcedureRoute | undefined {
  const given = reading.text("route") ?? `${kind === "query" ? "GET" : "POST"} /${stem}`;
  const [, method = "", path] = ROUTE.exec(given) ?? [];
  if (path === undefined)
    return reading.error(
      "route",
      `\`${given}\` is not a route; write a method and a path under /api, as in \`PUT /orders/:id\``,
    );
  if (kind === "command" && method === "GET")
    return reading.error(
      "route",
      "a command changes data, so it cannot be on GET, which links and other sites can cause",
    );

  if (kind === "query" && method !== "GET" && method !== "POST")
    return reading.error(
      "route",
      `a query only reads, so it cannot be on ${method}; use GET or POST`,
    );

  const segments = path.split("/").slice(1);
  const isReserved = ownPaths.some((own) => isUnder(segments, own.split("/")));
  if (isReserved)
    return reading.error(
      "route",
      `/api${path} collides with the server's own routes; set another \`route\``,
    );
  const rival = [...logic.procedures.values()].find(
    ({ route }) =>
      route.method === method &&
      route.segments.length === segments.length &&
      route.segments.every((each, at) => mayMatch(segments[at], each)),
  );
  return rival
    ? reading.error(
        "route",
        `${method} /api${path} collides with the route of ${rival.file}; set another \`route\``,
      )
    : { method, segments };
}

function readCache(
  reading: Reading,
  module: Module,
  compiling: Compiling,
): CacheSettings | undefined {
  const given = reading.value("cache", "an object, as in `{ ttl: 60 }`", isPlainObject);
  if (!given) return undefined;
  const cache = new Reading(
    module,
    given,
    ["ttl", "key", "invalidateOn", "shared"],
    compiling.diagnostics,
  );
  return {
    ttlMs: (cache.number("ttl") ?? 300) * 1000,
    key: cache.handler("key"),
    invalidateOn: readEventNames(cache, "invalidateOn", compiling),
    isShared: cache.flag("shared") ?? false,
  };
}

function warnOfCrud(reading: Reading, demand: Demand, { objects }: Model): void {
  const crud = [...objects.values()].flatMap(({ permissions }) =>
    permissions.resources.flatMap((resource) => ACTIONS.map((action) => `${resource}:${action}`)),
  );
  for (const permission of demand.flat().filter((each) => crud.includes(each)))
    reading.warn(
      permission,
      `\`${permission}\` also opens the data API, where this policy does not run; ask for a permission of its own`,
    );
}

export function compileProcedure(module: Module, compiling: Compiling): void {
  const { model, logic } = compiling;
  const kind = module.kind === "query" ? "query" : "command";
  const reading = readDefault(
    module,
    [...COMMON_KEYS, ...(kind === "query" ? ["cache"] : ["transaction", "internal"])],
    compiling,
  );
  if (!reading) return;
  const name = camelCase(module.stem);
  if (!/^[A-Za-z][A-Za-z0-9]*$/.test(name))
    reading.error(
      "",
      "name the file with ASCII letters, digits and `-`, as in place-order.command.ts",
    );
  const twin = logic.procedures.get(name) ?? logic.internalCommands.get(name);
  if (twin) reading.error("", `${twin.file} is called \`${name}\` too; rename one`);
  const isInternal = reading.flag("internal") ?? false;
  if (isInternal && reading.text("route") !== undefined)
    reading.error(
      "route",
      "no protocol reaches an `internal` command, so it has no `route`; keep one of the two",
    );

  const [demand, isPublic = false, policy] = [
    reading.demand(),
    reading.flag("public"),
    reading.handler("policy"),
  ];
  if (isPublic && demand.length > 0)
    reading.error(
      "public",
      "`public` lets anyone in, so `permissions` would count for nothing; keep one of the two",
    );
  if (policy && kind === "command") warnOfCrud(reading, demand, model);
  const input = reading.contract("input") ?? new Contract(ANY_INPUT);
  if ((input.schema.type ?? "object") !== "object")
    reading.error("input", "`input` must describe an object");

  const [route, handler] = [
    isInternal ? undefined : readRoute(reading, module, compiling),
    reading.handler("handler", true),
  ];
  const { properties, additionalProperties } = input.schema;
  const stray = route?.segments.find(
    (each) => each.startsWith(":") && !Object.hasOwn(Object(properties), each.slice(1)),
  );
  if (stray && additionalProperties === false)
    reading.error("route", `\`input\` refuses the route's \`${stray}\`; add it to its properties`);
  const facts = {
    description: reading.text("description") ?? "",
    output: reading.contract("output"),
    isAtomic: kind === "command" && reading.flag("transaction") !== false,
    cache: readCache(reading, module, compiling),
  };
  if (!handler || !reading.isSound) return;
  const procedure = {
    ...facts,
    name,
    kind,
    file: module.path,
    input,
    isPublic,
    demand,
    policy,
    handler,
  } as const;
  if (route) logic.procedures.set(name, { ...procedure, route });
  else logic.internalCommands.set(name, procedure);
}
