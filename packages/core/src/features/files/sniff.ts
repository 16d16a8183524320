import { type Content, streamOf } from "@plinth/types";
import { sizeOfImage, typeByTracks } from "./media.ts";
import { headOf } from "./spool.ts";

/** What a file's bytes say of it. */
export interface Sniffed {
  readonly type: string;
  /** Whether the name's extension is not that of another kind of file. */
  readonly isNamedTruly: boolean;
  readonly width?: number;
  readonly height?: number;
}

const TEXT_BYTES = 8_192;

/** Text has no signature, so among these harmless kinds its name decides. */
const TEXT_TYPES = new Map([
  ["csv", "text/csv"],
  ["tsv", "text/tab-separated-values"],
  ["md", "text/markdown"],
  ["json", "application/json"],
]);
/** Extensions that the library knows under another spelling, or by their container. */
const KNOWN_AS = new Map([
  ["jpeg", "jpg"],
  ["tiff", "tif"],
  ["apng", "png"],
  ["heif", "heic"],
  ["m4a", "mp4"],
  ["m4v", "mp4"],
  ["weba", "webm"],
  ["oga", "ogg"],
  ["ogv", "ogg"],
  ["opus", "ogg"],
  ["tar.gz", "gz"],
  ["doc", "cfb"],
  ["xls", "cfb"],
  ["ppt", "cfb"],
]);
/** Kinds that are text and have a signature. Any other signature at the start of a text, such as `BM`, is chance. */
const SIGNED_TEXTS = ["pdf", "rtf", "ps", "eps", "ics", "vcf", "vtt", "pgp", "reg", "ar", "stl"];
const BY_CONTAINER = new Map([
  ["doc", "application/msword"],
  ["xls", "application/vnd.ms-excel"],
  ["ppt", "application/vnd.ms-powerpoint"],
]);

function sniffText(head: Buffer, extension: string): Omit<Sniffed, "isNamedTruly"> | undefined {
  const utf16 = { fffe: "utf-16le", feff: "utf-16be" }[head.toString("hex", 0, 2)];
  const text = new TextDecoder(utf16).decode(head);
  if ([...text].some((sign) => sign < "\t" || (sign > "\r" && sign < "\x1a"))) return undefined;

  const [, tag = "", attributes = ""] =
    /<(?![?!])([\w:]+)([^>]*)/.exec(text.trimStart().startsWith("<") ? text : "") ?? [];
  if (/^(\w+:)?svg$/.test(tag)) {
    const length = (name: string): number | undefined =>
      Number(new RegExp(`\\s${name}=["']([\\d.]+)(px)?["']`).exec(attributes)?.[1]) || undefined;
    return { type: "image/svg+xml", width: length("width"), height: length("height") };
  }
  const isHtml =
    /^\s*<!doctype html/i.test(text) ||
    (/^(html|head|body|script|iframe)$/i.test(tag) && extension !== "md");
  if (isHtml) return { type: "text/html" };
  const isXml = tag !== "" && (extension === "xml" || extension === "");
  return { type: isXml ? "application/xml" : (TEXT_TYPES.get(extension) ?? "text/plain") };
}

export async function sniff(content: Content, name: string): Promise<Sniffed> {
  const { fileTypeFromStream, supportedExtensions } = await import("file-type");
  const extension = /\.([^.]+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  const kindOf = (given: string): string => KNOWN_AS.get(given) ?? given;
  const found = await fileTypeFromStream(streamOf(content.read())).catch(() => undefined);
  const mayBeText =
    !found ||
    found.ext === "xml" ||
    !(SIGNED_TEXTS.includes(found.ext) || kindOf(found.ext) === kindOf(extension));
  const text = mayBeText ? sniffText(await headOf(content, TEXT_BYTES), extension) : undefined;

  if (text && (found?.ext !== "xml" || text.type !== "text/plain")) {
    const isNamedTruly =
      extension === "svg"
        ? text.type === "image/svg+xml"
        : extension === "xml" || !supportedExtensions.has(kindOf(extension));
    return { ...text, isNamedTruly };
  }
  const hasSignature =
    supportedExtensions.has(kindOf(extension)) ||
    TEXT_TYPES.has(extension) ||
    extension === "txt" ||
    extension === "svg";
  const isNamedTruly = !hasSignature || kindOf(extension) === kindOf(found?.ext ?? "");
  const type =
    (isNamedTruly && BY_CONTAINER.get(extension)) || (found?.mime ?? "application/octet-stream");
  if (type.startsWith("image/")) return { type, isNamedTruly, ...(await sizeOfImage(content)) };
  return { type: await typeByTracks(content, type), isNamedTruly };
}
