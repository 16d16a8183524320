import type { AppRoute } from "../../../kernel/code/logic.ts";
import type { Compiling, Reading } from "./module.ts";

/* The paths of commands, queries and routes, which share one router. */

function segmentsOf(path: string): string[] {
  return path.split("/").slice(1);
}

function isOpen(segment: string | undefined): boolean {
  return segment !== undefined && /^[:*]/.test(segment);
}

/** Right under `/api`, a parameter could be anything. Elsewhere the route must spell the way to it. */
function isUnder(segments: readonly string[], own: readonly string[]): boolean {
  const last = own.length - 1;
  return own.every(
    (word, at) => segments[at] === word || (at === last && at > 0 && isOpen(segments[at])),
  );
}

/** Two routes with one shape match the same requests. Of any others that overlap, the more fixed one wins. */
function shapeOf({ method, path }: AppRoute): string {
  return `${method} ${path.replace(/\/:\w+/g, "/:")}`;
}

/** Gives the route, unless it clashes with one of the server's own or with another of the app's. */
export function claimRoute(
  reading: Reading,
  route: AppRoute,
  { logic, ownPaths }: Compiling,
  word = "route",
): AppRoute | undefined {
  const { method, path } = route;
  const segments = segmentsOf(path);
  if (ownPaths.some((own) => isUnder(segments, segmentsOf(own))))
    return reading.error(
      word,
      `${path} collides with the server's own routes; set another \`route\``,
    );
  const repeated = segments.find((each, at) => isOpen(each) && segments.indexOf(each) < at);
  if (repeated)
    return reading.error(
      word,
      `${path} has \`${repeated}\` twice; give each parameter its own name`,
    );
  const rival = [...logic.procedures.values(), ...logic.routes].find(
    (other) => shapeOf(other.route) === shapeOf(route),
  );
  if (!rival) return route;
  return reading.error(
    word,
    `${method} ${path} collides with the route of ${rival.file}; set another \`route\``,
  );
}
