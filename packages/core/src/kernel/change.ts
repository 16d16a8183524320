import type { ObjectModel } from "@plinth/schema";
import type { Row } from "@plinth/types";

/** One record's change. A create has no `before`, and a delete no `after`. */
export interface Change {
  readonly object: ObjectModel;
  readonly before: Row | undefined;
  readonly after: Row | undefined;
  /** It has come back from the trash as it was, and other records may have changed meanwhile. */
  readonly isRestored?: boolean;
}
