import type { Session } from "@plinth/core";
import {
  type ImportFile,
  InvalidRowsError,
  importRecords,
  readImportOptions,
} from "@plinth/core/transfer";
import { SetupError } from "@plinth/types";
import type { Draft, FieldDraft } from "./draft.ts";
import type { Link } from "./links/link.ts";
import type { OnRows } from "./profile.ts";

const MOST_PROBLEMS_SHOWN = 20;

/** The field of the link's target that its values name. Nothing stands for the id. */
function keyFieldOf({ target, key }: Link, drafts: readonly Draft[]): FieldDraft | undefined {
  const { fields = [] } = drafts.find(({ profile }) => profile === target) ?? {};
  return key === target.id
    ? undefined
    : fields.find(({ columns }) => columns.join() === key.columns.join());
}

/** The table as a file whose values need no more reading. */
function fileOf(
  { profile: { table } }: Draft,
  fields: readonly FieldDraft[],
  drafts: readonly Draft[],
  onRows: OnRows,
): ImportFile {
  const headings = fields.map(({ name, link }) => {
    const by = link && keyFieldOf(link, drafts);
    return by ? `${name}.${by.name}` : name;
  });
  return {
    format: "json",
    notes: [],
    async *entries() {
      let rows = 0;
      for await (const batch of table.rows()) {
        yield batch.map((row) => ({
          row: row.number,
          headings,
          cells: fields.map(({ read }) => read(row)),
        }));
        rows += batch.length;
        onRows(table, rows);
      }
    },
  };
}

/** Imports the records of all tables in one transaction, in the order of the drafts. */
export async function fill(
  session: Session,
  drafts: readonly Draft[],
  late: ReadonlySet<Link>,
  onRows: OnRows,
): Promise<void> {
  const isLate = ({ link }: FieldDraft): boolean => link !== undefined && late.has(link);

  async function write(
    inside: Session,
    draft: Draft,
    fields: readonly FieldDraft[],
    upsertOn?: string,
  ): Promise<void> {
    const [file, options] = [
      fileOf(draft, fields, drafts, onRows),
      readImportOptions({ upsert_on: upsertOn }),
    ];
    await importRecords(inside, inside.object(draft.name), file, options).catch((error) => {
      if (!(error instanceof InvalidRowsError)) throw error;
      const lines = error.lines().slice(0, MOST_PROBLEMS_SHOWN);
      throw new SetupError(
        [`Some rows of ${draft.profile.table.origin} cannot be stored:`, ...lines].join("\n"),
      );
    });
  }

  await session.atomically("import", async (inside) => {
    for (const draft of drafts)
      await write(
        inside,
        draft,
        draft.fields.filter((field) => !isLate(field)),
      );
    for (const draft of drafts.filter(({ fields }) => fields.some(isLate))) {
      // It stands in a circle, so another table points to one of its keys.
      const key = draft.fields.find(
        ({ name, definition, link }) => name === "id" || (definition?.unique && !link),
      ) as FieldDraft;
      await write(inside, draft, [key, ...draft.fields.filter(isLate)], key.name);
    }
  });
}
