import { type FileValue, isPlainObject, isStorableText, msg } from "@plinth/types";
import type { Block } from "../shapes/block.ts";
import { flag, oneOrMore, text, wholeNumber } from "../shapes/shape.ts";
import { type Codec, type FieldType, listCodec, Refusal } from "./field-type.ts";
import { type Thumbnail, thumbnails } from "./thumbnails.ts";

export interface FileSettings {
  multiple: boolean;
  accept: string[];
  max_size: number;
  max_width: number;
  max_height: number;
}

/** What a file field asks of an upload. */
export interface FileRules {
  readonly maxSize: number;
  readonly maxWidth: number;
  readonly maxHeight: number;
  /** By name. Only an image field has any. */
  readonly thumbnails: ReadonlyMap<string, Thumbnail>;
  /** Judges its size, name and type. */
  check(file: FileValue): Refusal | undefined;
}

function isTextOrNull(value: unknown): value is string | null {
  return value === null || (typeof value === "string" && isStorableText(value));
}

/** An upload is shown under the path of `public_url`, and may be sent back so. It is stored without. */
function storedUrl(id: string | null, url: string | null): string | null {
  const path = `/api/files/${id}`;
  return id !== null && url?.startsWith("/") && url.endsWith(path) ? path : url;
}

/** An upload may be named by its id alone. */
function readFileValue(value: unknown): FileValue | undefined {
  if (typeof value === "string") return readFileValue({ id: value });
  if (!isPlainObject(value)) return undefined;
  const { id = null, name = null, size = null, type = null, url = null, ...others } = value;
  const isSize =
    size === null || (typeof size === "number" && Number.isSafeInteger(size) && size >= 0);
  if (
    !isTextOrNull(id) ||
    !isTextOrNull(name) ||
    !isTextOrNull(type) ||
    !isTextOrNull(url) ||
    !isSize
  ) {
    return undefined;
  }
  return (id || url) && Object.keys(others).length === 0
    ? { id, name, size, type, url: storedUrl(id, url) }
    : undefined;
}

/** An entry is an extension (`.pdf`), a media type, or a family of them (`image/*`). */
function isAccepted({ name, type }: FileValue, entry: string): boolean {
  const wanted = entry.trim().toLowerCase();
  if (!wanted.includes("/"))
    return name?.toLowerCase().endsWith(`.${wanted.replace(/^\./, "")}`) ?? false;
  if (wanted === "*/*" || (wanted === "text/xml" && type === "application/xml")) return true;
  return wanted.endsWith("/*")
    ? (type?.toLowerCase().startsWith(wanted.slice(0, -1)) ?? false)
    : type?.toLowerCase() === wanted;
}

interface ImageSettings extends FileSettings {
  thumbnails: Map<string, Thumbnail>;
}

function fileCodec(settings: Block<ImageSettings>, defaultAccept?: string[]): Codec {
  const accept = settings.accept?.flatMap((entry) => entry.split(","));
  const {
    max_size: maxSize = Infinity,
    max_width: maxWidth = Infinity,
    max_height: maxHeight = Infinity,
  } = settings;

  function check(file: FileValue): Refusal | undefined {
    if ((file.size ?? 0) > maxSize)
      return new Refusal("max_size", msg`must be at most ${maxSize} bytes long`);
    const entries = accept ?? (file.type ? defaultAccept : undefined);
    if (!entries || entries.some((entry) => isAccepted(file, entry))) return undefined;
    return new Refusal("accept", msg`must be a file of one of these types: ${entries.join(", ")}`);
  }

  const optionalText = { type: ["string", "null"] };
  const one: Codec = {
    storage: { kind: "json" },
    file: { maxSize, maxWidth, maxHeight, thumbnails: settings.thumbnails ?? new Map(), check },
    schema: {
      type: "object",
      properties: {
        id: optionalText,
        name: optionalText,
        size: { type: ["integer", "null"] },
        type: optionalText,
        url: optionalText,
      },
      additionalProperties: false,
    },
    parse(value) {
      const file = readFileValue(value);
      if (!file)
        return new Refusal(
          "type",
          msg`must be {id, name, size, type, url}, with at least an id or a url`,
        );
      if (file.url && !/^(https?:\/\/|\/)/i.test(file.url)) {
        return new Refusal("format", msg`must have a url that starts with http://, https:// or /`);
      }
      // Of an upload only the id counts, and it was judged by its bytes.
      return file.id !== null && file.name === null ? file : (check(file) ?? file);
    },
  };
  return settings.multiple ? listCodec(one) : one;
}

export const fileType: FieldType<FileSettings> = {
  names: ["file"],
  keys: {
    multiple: flag,
    accept: oneOrMore(text),
    max_size: wholeNumber(1),
    max_width: wholeNumber(1),
    max_height: wholeNumber(1),
  },
  build: (settings) => fileCodec(settings),
};

export const imageType: FieldType<ImageSettings> = {
  keys: { ...fileType.keys, thumbnails },
  names: ["image"],
  build: (settings) => fileCodec(settings, ["image/*"]),
};
