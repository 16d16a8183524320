/*
 * A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it. Text
 * that already looks guarded gets one more, so that taking one away always gives the text back.
 */

const NEEDS_GUARD = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Blank text is guarded too, which tells it from an unset value. */
const IS_BLANK = /^'*\s*$/;

/** The columns by which an import knows Plinth's own export. */
export const EXPORT_MARKS: readonly string[] = ["id", "created_at", "_version"];

export function guard(text: string): string {
  return NEEDS_GUARD.test(text) || IS_BLANK.test(text) ? `'${text}` : text;
}

export function unguard(text: string, isExport: boolean): string {
  if (!text.startsWith("'")) return text;
  const isGuardedBlank = isExport ? IS_BLANK.test(text) : text.trim() === "'";
  return NEEDS_GUARD.test(text) || isGuardedBlank ? text.slice(1) : text;
}
