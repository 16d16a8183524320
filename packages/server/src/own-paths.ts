/**
 * The paths under `/api` that the server keeps for itself, with all that lies below them. A command or
 * query cannot take one. The list is final: a new route goes under `v1`, and gives way to an app's own.
 */
export const OWN_PATHS: readonly string[] = [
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

export function isOwnPath(path: string): boolean {
  return OWN_PATHS.some((own) => `${path}/`.startsWith(`/api/${own}/`));
}
