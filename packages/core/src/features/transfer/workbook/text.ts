/* A workbook spells what XML cannot hold as `_x0007_`, and an underscore that would look like that as `_x005F_`. */

import { msg } from "@plinth/types";
import { RECORD_LIMIT } from "../files/import-file.ts";
import { unreadable } from "../options.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const UNWRITABLE = /[&<>]|[^\t\n\x20-\ufffd]|_(?=x[\da-f]{4})/gi;

export function escapeText(text: string): string {
  return text.replace(
    UNWRITABLE,
    (sign) =>
      ENTITIES[sign] ?? `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

export function unescapeText(text: string): string {
  return text.replace(/\r\n|_x([\dA-Fa-f]{4})_/g, (_, code?: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : "\n",
  );
}

export function tooLong(): Error {
  return unreadable(msg`A row of the workbook holds too much text. ${RECORD_LIMIT}`);
}

/** Gathers the text of a cell or a shared string: its value or all its runs, without the hints on how to say them. */
export class TextGatherer {
  readonly #most: number;
  #text = "";
  #isInText = false;
  #isInHint = false;

  constructor(mostCharacters: number) {
    this.#most = mostCharacters;
  }

  open(name: string): void {
    if (name === "rPh") this.#isInHint = true;
    this.#isInText = (name === "t" || name === "v") && !this.#isInHint;
  }

  add(text: string): void {
    if (this.#isInText) this.#text += text;
    if (this.#text.length > this.#most) throw tooLong();
  }

  close(name: string): void {
    if (name === "rPh") this.#isInHint = false;
    this.#isInText = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return unescapeText(text);
  }
}
