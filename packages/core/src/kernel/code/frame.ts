import type { Scalar, Selection } from "@plinth/types";

/** Where in the app's code a session is. */
export interface Frame {
  /** The hooks and handlers that have led here, the outermost first. */
  readonly trail: readonly string[];
  /** Inside a query. */
  readonly isReadOnly: boolean;
  /** Values that a contract marks as sensitive, wherever the code then puts them. */
  readonly secrets: readonly Scalar[];
  /** In a replay, all that follows from a write or an event has followed before. */
  readonly isReplay: boolean;
  /** In seeds, replays and the operator's imports, which fire no automation. */
  readonly isQuiet: boolean;
  /** How many runs of automations have led here, each set off by the one before. */
  readonly depth: number;
  /** For a live list, which has to know what its answer rests on. */
  readonly onRead?: (plan: Selection) => void;
  /** One for each function in the trail. One that has run out of time cannot be stopped, but it can write no more. */
  readonly runs: readonly { expiry?: Error }[];
}

/** The frame of a session that no hook or handler has led to. */
export const OUTSIDE_CODE: Frame = {
  trail: [],
  isReadOnly: false,
  secrets: [],
  isReplay: false,
  isQuiet: false,
  depth: 0,
  runs: [],
};
