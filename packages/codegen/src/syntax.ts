import type { Json } from "@plinth/types";

/* Names, labels and options are the author's text, and have to stay text in the generated code. */

export function literal(value: Json): string {
  return JSON.stringify(value).replace(
    /[\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16)}`,
  );
}

export function key(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && name !== "new" ? name : literal(name);
}

export function comment(...paragraphs: (string | undefined)[]): string[] {
  const text = paragraphs.filter(Boolean).join("\n\n").trim();
  const lines = text
    .replaceAll("*/", "*\\/")
    .replace(/@(?=\w)/g, "\\@")
    .split(/\r\n|[\n\r\u2028\u2029]/);
  if (text === "") return [];
  return lines.length === 1
    ? [`/** ${lines[0]} */`]
    : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

export function union(types: readonly string[]): string {
  return [...new Set(types)].join(" | ") || "never";
}

export function listOf(type: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(type) ? `${type}[]` : `(${type})[]`;
}

export function inline(members: readonly string[]): string {
  return members.length > 0 ? `{ ${members.join("; ")} }` : "{ [key: string]: never }";
}
