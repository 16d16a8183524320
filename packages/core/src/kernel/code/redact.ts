import type { Field } from "@plinth/schema";
import { isPlainObject, type Json, own, type Scalar } from "@plinth/types";

export const REDACTED = "[REDACTED]";

/** A shorter secret would be found inside all kinds of other text. */
const SHORTEST_PART = 4;

function redactText(text: string, secrets: readonly Scalar[]): string {
  const parts = secrets
    .map(String)
    .filter((secret) => secret.length >= SHORTEST_PART)
    // A message often holds a record as JSON.
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)]);
  return secrets.includes(text)
    ? REDACTED
    : parts.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), text);
}

/** The value with each of the secrets taken out, wherever in it they stand. */
export function redact(value: Json, secrets: readonly Scalar[]): Json {
  if (secrets.length === 0 || value === null) return value;
  if (typeof value === "string") return redactText(value, secrets);
  if (Array.isArray(value)) return value.map((item) => redact(item, secrets));
  if (typeof value !== "object") return secrets.includes(value) ? REDACTED : value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, redact(item, secrets)]),
  );
}

/** All texts and numbers in a value. */
export function scalarsIn(value: Json): Scalar[] {
  if (typeof value === "object")
    return value === null ? [] : Object.values(value).flatMap(scalarsIn);
  return typeof value === "boolean" || value === "" ? [] : [value];
}

/** The values that these records have in sensitive fields and passwords. */
export function secretsIn(fields: Iterable<Field>, records: readonly unknown[]): Scalar[] {
  const hidden = [...fields].filter(({ sensitive, secret }) => sensitive || secret);
  return hidden.flatMap(({ name }) =>
    records
      .filter(isPlainObject)
      .flatMap((record) => scalarsIn((own(record, name) ?? null) as Json)),
  );
}

export function redactError(error: unknown, secrets: readonly Scalar[]): unknown {
  if (secrets.length === 0) return error;
  if (!(error instanceof Error)) return redactText(String(error), secrets);
  const copy = new Error(
    redactText(error.message, secrets),
    error.cause === undefined ? undefined : { cause: redactError(error.cause, secrets) },
  );
  return Object.assign(copy, { name: error.name, stack: redactText(error.stack ?? "", secrets) });
}
