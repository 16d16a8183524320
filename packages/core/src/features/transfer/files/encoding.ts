import { isAscii } from "node:buffer";
import { type Content, msg, quote } from "@plinth/types";
import iconv from "iconv-lite";
import { headOf } from "../../files/spool.ts";
import { unreadable } from "../options.ts";
import { guessCodePage } from "./code-page.ts";

const SAMPLE_BYTES = 65_536;

const MARKS = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;

const SIGNATURES = [
  [
    "d0cf11e0",
    msg`This is an old Excel workbook (.xls), or one with a password. Save it as .xlsx without a password, or as CSV.`,
  ],
  ["1f8b", msg`The file is compressed with gzip. Unpack it.`],
] as const;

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
        /^utf/i.test(encoding)
          ? msg`The file is not all valid ${encoding}: it may be cut short, or joined from two. Save it as UTF-8.`
          : msg`The file is not ${encoding}. Save it as UTF-8, or name its encoding with --encoding.`,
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
