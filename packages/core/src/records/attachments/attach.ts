import { type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { type FileValue, msg, quote, type Row } from "@plinth/types";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import type { Write } from "../write/write.ts";
import { describeUpload, FILES, filesIn, readUpload, type Upload, uploaderIn } from "./table.ts";

/** All anonymous callers look alike, so one of their uploads is theirs only until a record has held it. */
function isOwn(session: Session, { uploader, record }: Upload): boolean {
  return uploader === uploaderIn(session) && (uploader !== null || record === null);
}

/** Gives an upload to the record for good, and describes it as it really is. */
async function claim(
  { session, keepsGiven }: Write,
  object: ObjectModel,
  field: Field,
  record: string,
  id: string,
): Promise<FileValue | undefined> {
  const transaction = await session.transaction(object);
  const upload = await readUpload(transaction, id, "update");
  const isFree =
    upload?.object === object.table.name &&
    upload.field === field.name &&
    (upload.record ?? record) === record &&
    (upload.project === null || upload.project === session.caller.project);
  if (!isFree || !(isOwn(session, upload) || session.caller.isSystem || keepsGiven))
    return undefined;
  await transaction.update(FILES.name, id, { record, charged_to: null });
  return describeUpload(upload);
}

/** Each file that is new in a field must be the caller's own upload for that field. Of what they sent, only its id counts. */
export async function attachFiles(
  write: Write,
  object: ObjectModel,
  row: Row,
  previous?: Row,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const field of object.files) {
    const value = row[field.name] ?? null;
    if (value === null || value === previous?.[field.name]) continue;

    const held = filesIn(previous?.[field.name]);
    const files = new Map<unknown, FileValue>();
    for (const given of filesIn(value)) {
      const { id } = given;
      const file =
        id === null
          ? given
          : (held.find((each) => each.id === id) ??
            (await claim(write, object, field, row.id, id)));
      // A seed may describe a file that this store has never seen.
      if (file || (write.isSeed && !write.keepsGiven)) files.set(id ?? given, file ?? given);
      else {
        problems.push(
          problemWith(
            field,
            new Refusal(
              "file",
              msg`names the file ${quote(id ?? "")}, which is not your own unused upload for this field`,
            ),
          ),
        );
        // Each file costs a query, and the list may be long.
        break;
      }
    }
    row[field.name] = Array.isArray(value) ? [...files.values()] : ([...files.values()][0] ?? null);
  }
  return problems;
}
