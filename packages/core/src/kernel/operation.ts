import type { ActionModel, ObjectModel } from "@plinth/schema";
import type { Json, JsonSchema } from "@plinth/types";
import type { Procedure } from "./code/logic.ts";
import type { Session } from "./session.ts";
import type { UnitKind } from "./transaction/unit.ts";

/** Something that a caller can ask for. A protocol only translates to and from these. */
export interface Operation {
  /** `<object>.<verb>`, or a name of its own such as `batch`. */
  readonly name: string;
  readonly description: string;
  readonly object?: ObjectModel;
  readonly kind: "read" | "write";
  readonly action?: ActionModel;
  readonly procedure?: Procedure;
  /** The kind of transaction that it needs; by default, that for one record. */
  readonly unit?: UnitKind | "none";
  /** Its answer holds a token, key or code, and so is never stored. */
  readonly returnsSecret?: boolean;
  /** Built on demand, since most requests never need them, and cut to the caller. */
  input(session: Session): JsonSchema;
  output(session: Session): JsonSchema;
  /** Throws if the caller has no right to it at all, so that a protocol need not read the input. */
  authorise(session: Session): void;
  /** Does the slow work that should not wait for a transaction, and returns the input to run with. */
  prepare?(session: Session, input: unknown): Promise<unknown>;
  /** Checks the caller's rights and the input by itself, whether or not the two above were called. */
  run(session: Session, input: unknown): Promise<Json>;
}
