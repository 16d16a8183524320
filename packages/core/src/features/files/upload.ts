import { randomUUID } from "node:crypto";
import { type Field, type FileRules, invalid, type ObjectModel, Refusal } from "@plinth/schema";
import { type Content, type FileValue, LimitError, msg, quote } from "@plinth/types";
import { fieldRefusal } from "../../kernel/access/refusals.ts";
import { InvalidRecordError, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import {
  describeUpload,
  FILES,
  pathOf,
  tomorrow,
  type Upload,
  uploaderIn,
} from "../../records/attachments/table.ts";
import { addressKey, insertWithinQuota } from "./quota.ts";
import { canResize, tooManyPixels } from "./resize.ts";
import { type Sniffed, sniff } from "./sniff.ts";

/** The field that an upload is for. */
export interface UploadTarget {
  readonly object: ObjectModel;
  readonly field: Field;
  readonly rules: FileRules;
}

const LONGEST_NAME = 255;

/** Throws before a byte is taken in from a caller who could not use it. */
export function requireAnyUpload(session: Session): void {
  if (
    session
      .objects()
      .some((object) => object.files.some((field) => session.access.canEdit(object, field)))
  )
    return;
  session.requireSignIn();
}

export function uploadTarget(
  session: Session,
  objectName: string,
  fieldName: string,
): UploadTarget {
  const object = session.object(objectName);
  session.require(object, session.access.allows(object, "update") ? "update" : "create");
  const field = object.fields.get(fieldName);
  if (field && !session.access.canEdit(object, field))
    throw fieldRefusal(session.caller, object, field);
  if (!field?.file)
    throw invalid(
      "field",
      msg`${quote(objectName)} has no file or image field ${quote(fieldName)}.`,
    );
  return { object, field, rules: field.file };
}

export function checkUploadSize({ limits }: Session, size: number, target?: UploadTarget): void {
  if (size > limits.upload_bytes)
    throw new LimitError(msg`The file has too many bytes.`, "upload_bytes", limits);
  if (target && size > target.rules.maxSize)
    refuse(
      target,
      new Refusal("max_size", msg`must be at most ${target.rules.maxSize} bytes long`),
    );
}

function refuse({ field }: UploadTarget, refusal: Refusal): never {
  throw new InvalidRecordError([problemWith(field, refusal)]);
}

/** Only the last part of a path, and nothing that could disguise its ending. */
function cleanName(given: string): string {
  const name = (given.split(/[/\\]/).at(-1) ?? "")
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "")
    .trim();
  return [...name].slice(-LONGEST_NAME).join("").toWellFormed() || "file";
}

function checkBytes(
  target: UploadTarget,
  file: FileValue,
  { width, height, isNamedTruly }: Sniffed,
): void {
  const { field, rules } = target;
  // A name that the bytes belie does not count for `accept`.
  const refusal = rules.check(isNamedTruly ? file : { ...file, name: "" });
  if (refusal)
    refuse(
      target,
      new Refusal(
        refusal.rule,
        msg`${refusal.reason}; by its content this one is ${file.type ?? ""}`,
      ),
    );

  const isImage = field.type === "image" || file.type?.startsWith("image/");
  if (!isImage || Math.min(rules.maxWidth, rules.maxHeight) === Infinity) return;
  if (width === undefined || height === undefined)
    refuse(
      target,
      new Refusal(
        "format",
        msg`must be an image whose size can be read: PNG, JPEG, GIF, WebP, AVIF or HEIC`,
      ),
    );
  if (width > rules.maxWidth)
    refuse(
      target,
      new Refusal("max_width", msg`must be at most ${rules.maxWidth} pixels wide, not ${width}`),
    );
  if (height > rules.maxHeight)
    refuse(
      target,
      new Refusal("max_height", msg`must be at most ${rules.maxHeight} pixels high, not ${height}`),
    );
}

/** Checks a file and keeps it for a day, in which its uploader can put it in a record. */
export async function storeUpload(
  session: Session,
  target: UploadTarget,
  givenName: string,
  content: Content,
): Promise<FileValue> {
  const { caller, engine } = session;
  const { object, field } = target;
  checkUploadSize(session, content.size, target);
  const name = cleanName(givenName);
  const sniffed = await sniff(content, name);
  const upload = {
    id: randomUUID(),
    name,
    type: sniffed.type,
    size: content.size,
    uploader: uploaderIn(session),
    project: object.scope === "project" ? (caller.project ?? null) : null,
    object: object.table.name,
    field: field.name,
    record: null,
    check_at: tomorrow(),
    charged_to: uploaderIn(session) ?? addressKey(session),
  } satisfies Upload;
  checkBytes(target, describeUpload(upload), sniffed);
  const pixels = (sniffed.width ?? 0) * (sniffed.height ?? 0);
  const isResized = target.rules.thumbnails.size > 0 && canResize(upload.type);
  if (isResized && pixels > session.limits.image_pixels) throw tooManyPixels(session.limits);

  // The row comes first, so that the bytes are collected even if this process dies.
  await engine.inTransaction(object.datasource, (transaction) =>
    insertWithinQuota(transaction, upload, session.limits),
  );
  try {
    await engine.host.files.put(upload.id, content);
  } catch (error) {
    await engine.host.files.remove(upload.id).catch(() => {});
    await session.atomically("record", async (inside) =>
      (await inside.transaction(object)).delete(FILES.name, upload.id),
    );
    throw error;
  }
  return { ...describeUpload(upload), url: engine.model.config.publicPath + pathOf(upload.id) };
}
