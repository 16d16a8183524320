import { PlinthError } from "./errors.ts";
import { msg, type Text } from "./message.ts";

/** The `limits` block of the config. docs/configuration.md says what each one bounds. */
export const DEFAULT_LIMITS = {
  page_size: 50,
  max_page_size: 1_000,
  body_bytes: 10_485_760,
  body_depth: 64,
  body_values: 1_000_000,
  body_objects: 250_000,
  body_keys: 50_000,
  answer_bytes: 52_428_800,
  write_bytes: 104_857_600,
  bulk_records: 10_000,
  batch_operations: 100,
  filter_terms: 200,
  filter_depth: 20,
  in_values: 10_000,
  expand_depth: 5,
  expand_records: 50_000,
  aggregate_groups: 10_000,
  object_file_bytes: 1_048_576,
  upload_bytes: 104_857_600,
  image_pixels: 64_000_000,
  unattached_bytes: 1_073_741_824,
  import_bytes: 1_073_741_824,
  import_rows: 100_000,
  keep_alive_seconds: 75,
  body_idle_seconds: 60,
  read_seconds: 30,
  transaction_seconds: 10,
  bulk_seconds: 120,
  import_seconds: 1_800,
  call_depth: 16,
  graphql_depth: 10,
  graphql_aliases: 100,
  graphql_cost: 500_000,
  streams_per_user: 200,
  streams_per_address: 1_000,
  subscriptions: 100,
  message_bytes: 1_048_576,
  stream_buffer_bytes: 8_388_608,
  requests_per_minute: 0,
  failed_logins: 5,
  failed_logins_per_address: 50,
  failed_logins_per_account: 20,
  account_requests: 60,
  mails_per_recipient: 5,
  lookup_misses: 30,
  password_queue: 100,
} as const;

export type LimitName = keyof typeof DEFAULT_LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

/** 429: the caller has done something too often, and has to wait. */
export class RateLimitError extends PlinthError {
  constructor(what: Text, name: LimitName, limits: Limits, waitMs: number) {
    const seconds = Math.max(1, Math.ceil(waitMs / 1000));
    super("RATE_LIMIT_EXCEEDED", 429, {
      message: msg`${what} Try again in ${seconds} seconds.`,
      details: { limit: limits[name], name, retry_after: seconds },
    });
  }
}

/** 413: the request is over one of the config's `limits`, which it names. */
export class LimitError extends PlinthError {
  constructor(what: Text, name: LimitName, limits: Limits) {
    super("LIMIT_EXCEEDED", 413, {
      message: msg`${what} The limit is ${limits[name]}: ask for less, or raise limits.${name} in the config.`,
      details: { limit: limits[name], name },
    });
  }
}

/** A refusal names this many of a record's unknown keys, since finding a suggestion for each takes time. */
export const MOST_UNKNOWN_KEYS = 20;

/** The position of the quote that closes the string which opens at `start`, or the text's end. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end > 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}

/**
 * Throws for JSON that would cost too much to parse, at the first sign of it. It does not judge the
 * syntax. `what` starts a sentence about the text.
 */
export function checkJsonSize(text: string, what: Text, limits: Limits): void {
  const outerKeys: number[] = [];
  let [values, objects, keys] = [1, 0, 0];
  for (let at = 0; at < text.length; at++) {
    switch (text[at]) {
      case '"':
        at = endOfString(text, at);
        break;
      case "[":
      case "{":
        if (outerKeys.push(keys) > limits.body_depth)
          throw new LimitError(msg`${what} is nested too deeply.`, "body_depth", limits);
        if (++objects > limits.body_objects)
          throw new LimitError(
            msg`${what} has too many lists and objects.`,
            "body_objects",
            limits,
          );
        keys = 0;
        break;
      case "]":
      case "}":
        keys = outerKeys.pop() ?? 0;
        break;
      case ":":
        if (++keys > limits.body_keys)
          throw new LimitError(msg`${what} has an object with too many keys.`, "body_keys", limits);
        values++;
        break;
      case ",":
        values++;
    }
    if (values > limits.body_values)
      throw new LimitError(msg`${what} has too many keys and values.`, "body_values", limits);
  }
}
