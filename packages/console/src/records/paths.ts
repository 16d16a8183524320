export function listPath(object: string): string {
  return object === "system_users" ? "/users" : `/data/${encodeURIComponent(object)}`;
}

export function trashPath(object: string): string {
  return `${listPath(object)}/trash`;
}

/** The id is a parameter, since it may hold any character. */
export function recordPath(object: string, id: string): string {
  return `/data/${encodeURIComponent(object)}/record?${new URLSearchParams({ id })}`;
}

/** With `parent`, the new record starts out pointing to that one. */
export function newRecordPath(object: string, parent?: { via: string; parent: string }): string {
  return `${listPath(object)}/record${parent ? `?${new URLSearchParams(parent)}` : ""}`;
}
