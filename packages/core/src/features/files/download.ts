import type { ObjectModel } from "@plinth/schema";
import {
  type ByteRange,
  ForbiddenError,
  msg,
  NotFoundError,
  quote,
  UnauthorizedError,
} from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import type { Session } from "../../kernel/session.ts";
import { filesIn, readUpload, type Upload, uploaderIn } from "../../records/attachments/table.ts";
import { readId } from "../../records/plan/parameters.ts";
import { findById } from "../../records/read/find.ts";

export interface Located {
  readonly upload: Upload;
  readonly object: ObjectModel;
}

export interface Download extends Pick<Upload, "id" | "name" | "type" | "size"> {
  readonly located: Located;
  open(range: ByteRange): Promise<ReadableStream<Uint8Array>>;
}

/** The record is read as the caller would read it, hooks and all. Until there is one, only the uploader sees the file. */
async function maySee(
  session: Session,
  object: ObjectModel,
  { id, field, record, uploader }: Upload,
): Promise<boolean> {
  const declared = object.files.find(({ name }) => name === field);
  if (!declared || !session.reaches(object)) return false;
  if (record === null)
    return (
      uploader !== null &&
      uploader === uploaderIn(session) &&
      session.access.canEdit(object, declared)
    );
  try {
    const found = await findById(session, object, record, { fields: [field] });
    return filesIn(found?.[field]).some((file) => file.id === id);
  } catch (error) {
    if (error instanceof ForbiddenError || error instanceof UnauthorizedError) return false;
    throw error;
  }
}

/** An upload with the object that it is for, whoever asks. */
export async function locate(engine: Engine, id: string): Promise<Located | undefined> {
  const holders = [...engine.model.objects.values()].filter(({ files }) => files.length > 0);
  for (const datasource of new Set(holders.map((object) => object.datasource))) {
    const upload = await readUpload(engine.driver(datasource), id);
    const object = holders.find(
      (each) => each.datasource === datasource && each.table.name === upload?.object,
    );
    if (upload && object) return { upload, object };
  }
  return undefined;
}

export function downloadOf(engine: Engine, located: Located): Download {
  const { id, name, type, size } = located.upload;
  async function open(range: ByteRange): Promise<ReadableStream<Uint8Array>> {
    const bytes = await engine.host.files.get(id, range);
    if (bytes) return bytes;
    throw new NotFoundError(
      msg`The bytes of ${quote(name)} are not in the storage for files. Several machines need one shared bucket. On one, restore the bytes from a backup.`,
    );
  }
  return { id, name, type, size, located, open };
}

export function noSuchFile(id: string): NotFoundError {
  return new NotFoundError(msg`There is no file ${quote(id)}.`);
}

/** Gives nothing for a file that the caller may not see. */
export async function findVisible(session: Session, id: string): Promise<Located | undefined> {
  const located = await locate(session.engine, id);
  if (!located) return undefined;
  const { upload, object } = located;
  const isElsewhere = object.scope === "project" && upload.project !== session.caller.project;
  return !isElsewhere && (await maySee(session, object, upload)) ? located : undefined;
}

/** A file that the caller may not see is answered like one that does not exist. */
export async function findDownload(session: Session, given: unknown): Promise<Download> {
  const id = readId(given);
  const located = await findVisible(session, id);
  if (located) return downloadOf(session.engine, located);
  session.requireSignIn();
  throw noSuchFile(id);
}
