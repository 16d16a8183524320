import type { Json } from "@plinth/types";
import type { Change } from "./change.ts";

/** An event whose transaction has been committed: a record's change, or one that code has emitted. */
export interface CommittedEvent {
  readonly name: string;
  /** Absent for what all projects share. */
  readonly project: string | undefined;
  /** For the change of a record. */
  readonly change?: Change;
  /** When that change was made. */
  readonly at?: string;
  /** For any other event, as it may be shown. */
  readonly payload?: Json;
}

/** Something in this process that hears of committed events, such as the realtime hub. Nothing is stored for it. */
export interface Listener {
  /** Whether it is also told what happens in other processes. */
  readonly hearsOthers?: boolean;
  /** While this is true it wants no event at all, so writes need not ask. */
  readonly isIdle?: boolean;
  /** Asked at the commit. */
  wants(name: string): boolean;
  /** It must not throw. */
  hear(event: CommittedEvent): void;
  /** Some events have not been told, and never will be. */
  missed?(): void;
  /** The app is stopping. */
  end?(): void;
}
