import { createHmac } from "node:crypto";
import type { BackgroundTasks } from "@plinth/core";
import type { Logger } from "@plinth/types";
import type { Directory } from "./data/directory.ts";
import { KeyUse } from "./identify/key-use.ts";
import { Throttle } from "./throttle.ts";
import { Tokens } from "./tokens.ts";

export interface ServiceOptions {
  readonly directory: Directory;
  readonly logger: Logger;
  readonly tasks: BackgroundTasks;
  /** The first signs, and all of them verify. They are asked for at first use. */
  secretKeys(): readonly [string, ...string[]];
  /** The base of links when the config has no `public_url`. */
  ownUrl(): string;
}

/** What the account operations of one server work with. */
export interface Services extends ServiceOptions {
  readonly tokens: Tokens;
  readonly throttle: Throttle;
  readonly keyUse: KeyUse;
  /** A hash that only the holder of the server's secret can make. */
  digest(text: string): string;
}

export function createServices(options: ServiceOptions): Services {
  const { secretKeys, tasks, logger } = options;
  return {
    ...options,
    tokens: new Tokens(secretKeys),
    throttle: new Throttle(),
    keyUse: new KeyUse(tasks, logger),
    digest: (text) => createHmac("sha256", secretKeys()[0]).update(`digest ${text}`).digest("hex"),
  };
}
