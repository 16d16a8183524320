import type { Json } from "@plinth/types";
import type { FieldInfo } from "../metadata/objects.ts";
import type { Wiring } from "../ui/form.tsx";

/** What is in a control and is no value yet, such as half of a JSON text. It stays as typed, and keeps the form from being sent. */
export class Unfinished {
  readonly text: string;
  readonly reason: string;

  constructor(text: string, reason: string) {
    this.text = text;
    this.reason = reason;
  }
}

export type Draft = Json | Unfinished;

export interface ControlProps {
  readonly field: FieldInfo;
  readonly wiring: Wiring;
  readonly value: Draft;
  /** The object that an upload is for. */
  readonly object?: string;
  /** The options that may be chosen, if not all. */
  readonly choices?: readonly string[];
  onChange(value: Draft): void;
}
