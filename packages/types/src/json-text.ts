import type { Json } from "./values.ts";

/** A value that is JSON text already, and goes into an answer as it stands. */
export class JsonText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A value, or a list or object whose own members may be text already. */
export type ReadyJson = Ready | Ready[] | { [key: string]: Ready };

type Ready = Json | JsonText;

export function textOf(value: Ready): string {
  return value instanceof JsonText ? value.text : JSON.stringify(value);
}

/** As `JSON.stringify`, with each member that is text put in unchanged. */
export function composeJson(value: ReadyJson): JsonText {
  if (value instanceof JsonText) return value;
  if (typeof value !== "object" || value === null) return new JsonText(textOf(value));
  if (Array.isArray(value)) return new JsonText(`[${value.map(textOf).join(",")}]`);
  const members = Object.entries(value).map(([key, each]) => `${textOf(key)}:${textOf(each)}`);
  return new JsonText(`{${members.join(",")}}`);
}
