import { isAscii, isUtf8 } from "node:buffer";
import { type Content, msg, quote } from "@plinth/types";
import chardet from "chardet";
import iconv from "iconv-lite";
import { headOf } from "../../files/spool.ts";
import { unreadable } from "../options.ts";

const SAMPLE_BYTES = 65_536;
const LINE_FEED = 0x0a;

const MARKS = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;

const SIGNATURES = [
  ["504b0304", msg`This is an Excel workbook or a zip file. Save it as CSV, or unpack it.`],
  ["d0cf11e0", msg`This is an Excel workbook or a zip file. Save it as CSV, or unpack it.`],
  ["1f8b", msg`The file is compressed with gzip. Unpack it.`],
] as const;

/** They agree on many letters, such as ä, é and ß. */
const LATIN_PAGES = ["windows-1252", "windows-1250", "windows-1254"];

/** Without a mark, UTF-16 shows in the zero byte beside each comma, digit and line break. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(odd - even) < Math.max(2, head.length / 50)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** The lines that are not plain ASCII, from wherever in the file they are. Nothing if all of it is UTF-8. */
async function foreignLines(content: Content): Promise<Buffer[] | undefined> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const lines: Buffer[] = [];
  let [sampled, isValid] = [0, true];
  const check = (chunk?: Uint8Array): void => {
    try {
      decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      isValid = false;
    }
  };
  for await (const chunk of content.read()) {
    if (isValid) check(chunk);
    if (sampled > SAMPLE_BYTES || isAscii(chunk)) continue;
    for (const line of Buffer.from(chunk)
      .toString("latin1")
      .match(/[^\r\n]+/g) ?? []) {
      if (!/[\x80-\xff]/.test(line)) continue;
      lines.push(Buffer.from(line, "latin1"));
      sampled += line.length;
    }
  }
  check();
  return isValid ? undefined : lines;
}

/** A code page does not name itself. One is taken only where the letters leave little doubt. */
function guessCodePage(lines: readonly Buffer[]): string {
  const sample = Buffer.concat(lines.flatMap((line) => [line, Buffer.of(LINE_FEED)]));
  // The words around the odd letters tell the language, and digits and signs only blur it.
  const words = Buffer.from(sample.toString("latin1").replace(/[\0-/:-?]+/g, " "), "latin1");
  const [best] = chardet.analyse(words).filter(({ name }) => !name.startsWith("UTF"));
  const name =
    best?.name
      .replace("ISO-8859-2", "windows-1250")
      .replace("ISO-8859-9", "windows-1254")
      .replace(/^ISO-8859-1$/, "windows-1252") ?? "";
  const western = iconv.decode(sample, "windows-1252");
  const isLatin = !/[\u0080-\u024f]{3}|(?<![a-z])[\u0080-\u024f]{2}(?![a-z])|\ufffd/i.test(western);

  if (!isLatin && best?.confidence === 100 && iconv.encodingExists(name)) return name;
  if (lines.filter((line) => isUtf8(line)).length > (isLatin ? 0 : lines.length / 2))
    throw unreadable(
      msg`Part of the file is UTF-8 and part is not, as when two files are joined or one is cut short. Save all of it as UTF-8.`,
    );
  const hasStraySign =
    /[a-z][\u00a1\u00a3\u00a5\u00af\u00b3\u00b9\u00bc\u00be\u00bf][a-z]|[\u00f0\u00fe\u00d0\u00de]/i.test(
      western,
    );
  const isAgreed = LATIN_PAGES.every((page) => iconv.decode(sample, page) === western);
  if (
    isLatin &&
    (isAgreed ||
      (name === "windows-1252" && !hasStraySign && !/[ìøùý]/i.test(western)) ||
      (name === "windows-1252" && (best?.confidence ?? 0) > 50))
  )
    return "windows-1252";
  if ((best?.confidence ?? 0) > 50 && name.startsWith("windows-")) return name;
  throw unreadable(
    msg`The file is not UTF-8, and its bytes do not say for sure which encoding it has. Save it as UTF-8, or name the one with --encoding: windows-1252 (Western), windows-1250 (Central European), windows-1251 (Cyrillic), gbk, big5, shift_jis or another.`,
    "encoding",
  );
}

export async function detectEncoding(content: Content, named: string | undefined): Promise<string> {
  const head = await headOf(content, SAMPLE_BYTES);
  const start = head.toString("hex", 0, 4);
  const [, complaint] = SIGNATURES.find(([signature]) => start.startsWith(signature)) ?? [];
  if (complaint) throw unreadable(complaint);

  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  if (named !== undefined) {
    if (!iconv.encodingExists(named))
      throw unreadable(
        msg`There is no encoding ${quote(named)}. Use a name such as windows-1252 or gbk.`,
        "encoding",
      );
    if (marked && !/^utf/i.test(named))
      throw unreadable(msg`The file says that it is ${marked}. Leave out --encoding.`, "encoding");
    return marked ?? named;
  }
  const unicode = marked ?? unmarkedUtf16(head);
  if (unicode) return unicode;
  const lines = await foreignLines(content);
  return lines ? guessCodePage(lines) : "utf-8";
}

/** Node's decoder can refuse bad Unicode. For code pages it is not to be trusted: Node 20 reads Windows-1252 as Latin-1. */
function decoderFor(encoding: string): (chunk?: Uint8Array) => string | undefined {
  if (/^utf-(8|16le|16be)$/i.test(encoding)) {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return (chunk) => {
      try {
        return decoder.decode(chunk, { stream: chunk !== undefined });
      } catch {
        return undefined;
      }
    };
  }
  const decoder = iconv.getDecoder(encoding);
  return (chunk) => {
    const text = (chunk ? decoder.write(Buffer.from(chunk)) : decoder.end()) ?? "";
    return text.includes("\ufffd") ? undefined : text;
  };
}

/** The file's text, piece by piece. `onRead` is told how many bytes that has taken. */
export async function* textOf(
  content: Content,
  encoding: string,
  onRead?: (bytes: number) => void,
): AsyncGenerator<string> {
  const decode = decoderFor(encoding);
  let bytes = 0;
  const next = (chunk?: Uint8Array): string => {
    const text = decode(chunk);
    if (text === undefined)
      throw unreadable(
        msg`The file is not all valid ${encoding}: it may be cut short, or joined from two. Save it as UTF-8.`,
        "encoding",
      );
    if (text.includes("\0"))
      throw unreadable(
        msg`The file holds NUL bytes, so it is damaged or is not text. Save it as CSV or JSON in UTF-8.`,
      );
    return bytes === 0 ? text.replace(/^\ufeff+/, "") : text;
  };
  for await (const chunk of content.read()) {
    yield next(chunk);
    bytes += chunk.length;
    onRead?.(bytes);
  }
  yield next();
}
