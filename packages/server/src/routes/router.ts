import type { HttpRoute, Logic, RoutedProcedure } from "@plinth/core";
import type { Context } from "hono";
import { basePath } from "hono/route";
import { TrieRouter } from "hono/router/trie-router";
import { isOwnPath } from "../own-paths.ts";
import { decode } from "../rest/url-query.ts";

/* Finds the app's own code for a request. A reload brings other routes, so each version of the logic has its router. */

export type Target = HttpRoute | RoutedProcedure;

export interface Match {
  readonly target: Target;
  /** Throws if one is not valid percent-encoding. */
  params(): Record<string, string>;
}

const routers = new WeakMap<Logic, TrieRouter<Target>>();

/** Sorts a fixed segment before a parameter, and that before a `*`, from the left. */
function rankOf({ route }: Target): string {
  return route.path.replace(/\/[^/]*/g, (segment) =>
    segment === "/*" ? "2" : segment.startsWith("/:") ? "1" : "0",
  );
}

export function targetsOf({ procedures, routes }: Logic): Target[] {
  return [...procedures.values(), ...routes].sort((a, b) =>
    rankOf(a).localeCompare(rankOf(b), "en"),
  );
}

function routerOf(logic: Logic): TrieRouter<Target> {
  let router = routers.get(logic);
  if (!router) {
    router = new TrieRouter<Target>();
    for (const target of targetsOf(logic))
      router.add(target.route.method, target.route.path, target);
    routers.set(logic, router);
  }
  return router;
}

/** From the server's root, since a program may have mounted that under any prefix. */
export function pathOf(context: Context): string {
  return context.req.path.slice(basePath(context).replace(/\/$/, "").length) || "/";
}

export function matchRoute(
  logic: Logic,
  context: Context,
  method: string = context.req.method,
): Match | undefined {
  const path = pathOf(context);
  const [first] = routerOf(logic).match(method === "HEAD" ? "GET" : method, path)[0];
  if (!first || isOwnPath(path)) return undefined;
  const [target, named] = first as [Target, Record<string, string>];
  const pattern = target.route.path.split("/");
  const rest = pattern.at(-1) === "*" && {
    "*": path
      .split("/")
      .slice(pattern.length - 1)
      .join("/"),
  };
  const decoded = ([name, text]: [string, string]): [string, string] => [
    name,
    decode(text.replaceAll("+", "%2B")),
  ];
  return {
    target,
    params: () => Object.fromEntries(Object.entries({ ...named, ...rest }).map(decoded)),
  };
}
