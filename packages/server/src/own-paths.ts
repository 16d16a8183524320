const UNDER_API = [
  "data",
  "batch",
  "metadata",
  "operations",
  "rpc",
  "objectql",
  "graphql",
  "realtime",
  "events",
  "files",
  "docs",
  "openapi.json",
  "v1/auth",
  "v1/projects",
  "v1/invitations",
  "v1/admin",
];

const AT_THE_ROOT = ["console", "graphql", "rpc", "mcp", "healthz", "readyz", "metrics"];

/**
 * The paths that the server keeps for itself, with all that lies below them. No command, query or route can take
 * one. The list is final: a new route goes under `/api/v1`, and gives way to an app's own.
 */
export const OWN_PATHS: readonly string[] = [
  ...UNDER_API.map((path) => `/api/${path}`),
  ...AT_THE_ROOT.map((path) => `/${path}`),
];

export function isOwnPath(path: string): boolean {
  return OWN_PATHS.some((own) => `${path}/`.startsWith(`${own}/`));
}
