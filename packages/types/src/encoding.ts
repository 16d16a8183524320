/** Bytes that are not text in an encoding that can be told from the bytes alone. */
export class EncodingError extends Error {
  readonly line: number;

  constructor(message: string, line = 1) {
    super(message);
    this.line = line;
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero byte beside a first ASCII character. */
function detectEncoding([a, b, c, d]: Uint8Array): string {
  const isUtf32 = (a === 0 && b === 0) || (c === 0 && d === 0);
  if (isUtf32) throw new EncodingError("it is saved as UTF-32, or is not text; save it as UTF-8");
  if ((a === 0xff && b === 0xfe) || b === 0) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || a === 0) return "utf-16be";
  return "utf-8";
}

export function lineAt(text: string, position: number): number {
  return text.slice(0, Math.max(position, 0)).split("\n").length;
}

/** A file's text with plain line feeds, however an editor saved it. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(lossy, lossy.indexOf("\uFFFD"));
    throw new EncodingError(
      `line ${line} is not valid ${encoding.toUpperCase()}, so it was probably saved in a legacy encoding such as Windows-1252 or GBK; save it as UTF-8`,
      line,
    );
  }
  if (text.includes("\0")) {
    const line = lineAt(text, text.indexOf("\0"));
    throw new EncodingError(
      `line ${line} holds a NUL byte, which is not text; save it as UTF-8`,
      line,
    );
  }
  return text
    .replace(/^\uFEFF+/, "")
    .replace(/\r+\n?/g, (breaks) => (breaks.endsWith("\n") ? "\n" : "\n".repeat(breaks.length)));
}
