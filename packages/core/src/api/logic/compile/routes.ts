import type { AppRoute } from "../../../kernel/code/logic.ts";
import { type Compiling, type Module, type Reading, readDefault } from "./module.ts";
import { claimRoute } from "./paths.ts";

const KEYS = [
  "description",
  "route",
  "permissions",
  "public",
  "credentials",
  "transaction",
  "handler",
];

const ROUTE =
  /^(GET|POST|PUT|PATCH|DELETE) +((?:\/(?:(?!\.\.?(?:\/|$))[\p{L}\p{N}_.~@-]+|:\w+))*(?:\/\*?)?)$/u;

function readRoute(reading: Reading, compiling: Compiling): AppRoute | undefined {
  const given = reading.text("route");
  const [, method = "", path] = ROUTE.exec(given ?? "") ?? [];
  if (given !== undefined && path)
    return claimRoute(reading, { method, path: path.replace(/(?<=.)\/$/, "") }, compiling, given);
  const problem = given === undefined ? "this needs a `route`" : `\`${given}\` is not a route`;
  return reading.error(
    given ?? "defineRoute",
    `${problem}; write GET, POST, PUT, PATCH or DELETE and a path, as in \`POST /hooks/:name\``,
  );
}

function compileRoute(reading: Reading, module: Module, compiling: Compiling): void {
  const readsCredentials = reading.flag("credentials") ?? true;
  const audience = reading.audience(!readsCredentials && reading.demand().length === 0);
  if (!readsCredentials && !audience.isPublic)
    reading.error(
      "credentials",
      "with `credentials: false` nobody is signed in, so the route is public; check the caller in the handler",
    );
  const [route, handler] = [readRoute(reading, compiling), reading.handler("handler", true)];
  const isAtomic = reading.flag("transaction") ?? true;
  if (route && handler && reading.isSound)
    compiling.logic.routes.push({
      ...audience,
      file: module.path,
      route,
      handler,
      isAtomic,
      readsCredentials,
    });
}

export function compileRoutes(module: Module, compiling: Compiling): void {
  for (const given of [module.exports.default].flat()) {
    const reading = readDefault(module, KEYS, compiling, given ?? null);
    if (reading) compileRoute(reading, module, compiling);
  }
}
