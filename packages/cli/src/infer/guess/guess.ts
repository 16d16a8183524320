import type { Json, Values } from "@plinth/types";

/** One way to understand a column. It is dropped at the first cell that it would change or cannot read. */
export interface Guess {
  /** The value to store, or nothing if this guess is wrong. It is never given an unset cell. */
  read(cell: Json): Json | undefined;
  /** The field, once all cells have been read. Nothing if they turn out not to speak for it. */
  define(): Values | undefined;
  /** What was changed on the way, for the report. */
  remark?(): string | undefined;
  /** Guesses of one kind may read a cell differently, and then the user has to choose with this flag. */
  readonly spelling?: { readonly flag: "--decimal" | "--date-order"; readonly way: string };
}

/** A guess for cells that are text. */
export function ofText(definition: Values, read: (text: string) => Json | undefined): Guess {
  return {
    define: () => definition,
    read: (cell) => (typeof cell === "string" ? read(cell) : undefined),
  };
}

const LONGEST_LINE = 255;

/** Takes any text. */
export function anyText(maxLength?: number): Guess {
  let [longest, hasLines] = [0, false];
  return {
    read(cell) {
      if (typeof cell !== "string") return undefined;
      longest = Math.max(longest, cell.length);
      hasLines ||= cell.includes("\n");
      return cell;
    },
    define: () => ({
      type: hasLines || longest > LONGEST_LINE ? "textarea" : "text",
      ...(maxLength !== undefined && longest <= maxLength && { max_length: maxLength }),
    }),
  };
}

/** Nothing if parsing would round a number in it. */
export function parseExactly(text: string): Json | undefined {
  try {
    const numbers = text.replace(/"(?:[^"\\]|\\.)*"/g, "").match(/[\d.]{16,}/g) ?? [];
    return numbers.every((digits) => String(Number(digits)) === digits)
      ? JSON.parse(text)
      : undefined;
  } catch {
    return undefined;
  }
}
