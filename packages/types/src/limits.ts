import { PlinthError } from "./errors.ts";
import { msg, type Text } from "./message.ts";

/** The `limits` block of the config. docs/configuration.md says what each one bounds. */
export const DEFAULT_LIMITS = {
  page_size: 50,
  max_page_size: 1_000,
  body_bytes: 10_485_760,
  body_depth: 64,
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
  import_bytes: 1_073_741_824,
  transaction_seconds: 10,
  bulk_seconds: 120,
  import_seconds: 1_800,
  call_depth: 16,
  graphql_depth: 10,
  graphql_aliases: 100,
  graphql_cost: 500_000,
  subscriptions: 100,
  message_bytes: 1_048_576,
  stream_buffer_bytes: 8_388_608,
  requests_per_minute: 0,
  failed_logins: 5,
  failed_logins_per_address: 50,
  account_requests: 60,
  mails_per_recipient: 5,
  password_queue: 100,
} as const;

export type LimitName = keyof typeof DEFAULT_LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export class RateLimitError extends PlinthError {
  constructor(what: Text, name: LimitName, limits: Limits, waitMs: number) {
    const seconds = Math.max(1, Math.ceil(waitMs / 1000));
    super("RATE_LIMIT_EXCEEDED", 429, {
      message: msg`${what} Try again in ${seconds} seconds.`,
      details: { limit: limits[name], name, retry_after: seconds },
    });
  }
}

export class LimitError extends PlinthError {
  constructor(what: Text, name: LimitName, limits: Limits) {
    super("LIMIT_EXCEEDED", 413, {
      message: msg`${what} The limit is ${limits[name]}: ask for less, or raise limits.${name} in the config.`,
      details: { limit: limits[name], name },
    });
  }
}
