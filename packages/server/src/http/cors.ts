import type { Cors } from "@plinth/schema";
import type { Reply } from "./reply.ts";

const EXPOSED =
  "Content-Disposition, Content-Range, ETag, Retry-After, WWW-Authenticate, X-Request-Id, X-Correlation-Id";
const METHODS = "GET, HEAD, POST, PUT, PATCH, DELETE";
const PREFLIGHT_SECONDS = 7_200;

function allows({ origins }: Cors, origin: string | undefined): boolean {
  return origin !== undefined && (origins.includes("*") || origins.includes(origin));
}

export function addCorsHeaders(headers: Record<string, string>, cors: Cors, origin: string): void {
  const isOpen = cors.origins.includes("*");
  if (!isOpen) headers.vary = "Origin";
  if (!allows(cors, origin)) return;
  headers["access-control-allow-origin"] = isOpen ? "*" : origin;
  headers["access-control-expose-headers"] = EXPOSED;
  if (cors.credentials) headers["access-control-allow-credentials"] = "true";
}

export function preflight(cors: Cors, header: (name: string) => string | undefined): Reply {
  if (!allows(cors, header("origin"))) return { status: 204 };
  return {
    status: 204,
    headers: {
      "access-control-allow-methods": METHODS,
      "access-control-allow-headers": header("access-control-request-headers") ?? "",
      "access-control-max-age": String(PREFLIGHT_SECONDS),
    },
  };
}
