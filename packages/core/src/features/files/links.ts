import { invalid, wrongParameter } from "@plinth/schema";
import { LimitError, msg, NotFoundError, type Values } from "@plinth/types";
import { reading } from "../../api/operations/define.ts";
import { COUNT, exactly, listOf, TEXT } from "../../api/operations/schemas.ts";
import type { RoutedOperation } from "../../kernel/operation.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { filesIn, pathOf } from "../../records/attachments/table.ts";
import { readId, readParameters, readWholeNumber } from "../../records/plan/parameters.ts";
import { type Download, downloadOf, findVisible, type Located, locate } from "./download.ts";

/* A signed link lets whoever has it fetch one file for a while, with no credential. */

const USUAL_SECONDS = 300;
const MOST_SECONDS = 86_400;

function signedText(id: string, endsAt: string): string {
  return `file ${id} ${endsAt}`;
}

function readRequest({ limits }: Session, input: unknown): { ids: string[]; seconds: number } {
  const given = readParameters(input, ["ids", "seconds"], "body");
  if (!Array.isArray(given.ids)) throw wrongParameter("ids", msg`a list`, given.ids);
  if (given.ids.length > limits.max_page_size)
    throw new LimitError(msg`There are too many ids.`, "max_page_size", limits);
  const seconds = readWholeNumber("seconds", given.seconds, 1) ?? USUAL_SECONDS;
  if (seconds > MOST_SECONDS)
    throw invalid("seconds", msg`A link lasts at most ${MOST_SECONDS} seconds, which is a day.`);
  return { ids: [...new Set(given.ids.map((id) => readId(id)))], seconds };
}

export const makeLinks: RoutedOperation = reading({
  name: "files.links",
  description:
    "Gives a URL that needs no credential for each of these files that the caller may read",
  route: { method: "POST", path: "/api/v1/files/links", input: "body" },
  input: { ids: listOf(TEXT), seconds: COUNT },
  required: ["ids"],
  output: exactly({ links: { type: "object", additionalProperties: TEXT } }),
  authorise: (session) => session.requireAnyRight(),
  async run(session, input) {
    const { host, model } = session.engine;
    const { ids, seconds } = readRequest(session, input);
    const endsAt = String(Date.now() + seconds * 1000);
    const links: Values = {};
    for (const id of ids) {
      if (!(await findVisible(session, id))) continue;
      const link = `${endsAt}.${host.vault.sign(signedText(id, endsAt))}`;
      links[id] = `${model.config.publicPath}${pathOf(id)}?link=${link}`;
    }
    return { links };
  },
});

/** A link ends early if its record is deleted, or no longer has the file. */
async function isStillHeld({ engine }: Session, { upload, object }: Located): Promise<boolean> {
  if (upload.record === null) return true;
  const session = engine.session(
    { isSystem: true, project: upload.project ?? undefined },
    "library",
  );
  const row = await readRow(session, object, upload.record);
  return filesIn(row?.[upload.field]).some(({ id }) => id === upload.id);
}

/** The file that a link is for, and for how many more seconds. */
export async function findLinked(
  session: Session,
  id: string,
  link: string,
): Promise<{ file: Download; seconds: number }> {
  const { engine } = session;
  const [, endsAt = "", signature = ""] = /^(\d+)\.(.+)$/.exec(link) ?? [];
  const msLeft = Number(endsAt) - Date.now();
  const isGood = msLeft > 0 && engine.host.vault.hasSigned(signedText(id, endsAt), signature);
  const located = isGood ? await locate(engine, id) : undefined;
  if (!located || !(await isStillHeld(session, located)))
    throw new NotFoundError(msg`The link is not valid, or has expired. Ask for a new one.`);
  return { file: downloadOf(engine, located), seconds: Math.floor(msLeft / 1000) };
}
