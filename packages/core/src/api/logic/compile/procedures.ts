import { ACTIONS, type Model } from "@plinth/schema";
import { isPlainObject } from "@plinth/types";
import { Contract } from "../../../kernel/code/contract.ts";
import type { AppRoute, CacheSettings, Demand } from "../../../kernel/code/logic.ts";
import { camelCase } from "../../operations/catalog.ts";
import { readEventNames } from "./events.ts";
import { type Compiling, type Module, Reading, readDefault } from "./module.ts";
import { claimRoute } from "./paths.ts";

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

function readRoute(
  reading: Reading,
  { stem, kind }: Module,
  compiling: Compiling,
): AppRoute | undefined {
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

  return claimRoute(reading, { method, path: `/api${path}` }, compiling);
}

function readStatus(reading: Reading): number {
  const isSuccess = (value: unknown): value is number =>
    Number.isInteger(value) && Number(value) >= 200 && Number(value) <= 299;
  return reading.value("status", "a whole number from 200 to 299", isSuccess) ?? 200;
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
    [...COMMON_KEYS, ...(kind === "query" ? ["cache"] : ["transaction", "internal", "status"])],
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

  const [{ demand, isPublic }, policy] = [reading.audience(), reading.handler("policy")];
  if (policy && kind === "command") warnOfCrud(reading, demand, model);
  const input = reading.contract("input") ?? new Contract(ANY_INPUT);
  if ((input.schema.type ?? "object") !== "object")
    reading.error("input", "`input` must describe an object");

  const [route, handler] = [
    isInternal ? undefined : readRoute(reading, module, compiling),
    reading.handler("handler", true),
  ];
  const { properties, additionalProperties } = input.schema;
  const stray = route?.path
    .split("/")
    .find((each) => each.startsWith(":") && !Object.hasOwn(Object(properties), each.slice(1)));
  if (stray && additionalProperties === false)
    reading.error("route", `\`input\` refuses the route's \`${stray}\`; add it to its properties`);
  const facts = {
    description: reading.text("description") ?? "",
    output: reading.contract("output"),
    isAtomic: kind === "command" && reading.flag("transaction") !== false,
    cache: readCache(reading, module, compiling),
  };
  const status = readStatus(reading);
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
  if (route) logic.procedures.set(name, { ...procedure, route, status });
  else logic.internalCommands.set(name, procedure);
}
