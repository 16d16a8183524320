import type { Logger } from "@plinth/types";
import type { Directory } from "./data/directory.ts";
import type { KeyUse } from "./identify/key-use.ts";
import type { Throttle } from "./throttle.ts";
import type { Tokens } from "./tokens.ts";

/** What the account operations of one server work with. */
export interface Services {
  readonly directory: Directory;
  readonly tokens: Tokens;
  readonly throttle: Throttle;
  readonly logger: Logger;
  /** The base of links when the config has no `public_url`. */
  ownUrl(): string;
  readonly keyUse: KeyUse;
}
