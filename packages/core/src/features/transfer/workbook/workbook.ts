import { posix } from "node:path";
import type { Content, Limits } from "@plinth/types";
import { Archive, damaged } from "./archive.ts";
import { type NumberFormat, readFormats } from "./number-formats.ts";
import { unescapeText } from "./text.ts";
import { visit } from "./xml.ts";

export interface Sheet {
  readonly name: string;
  /** Its name in the archive. */
  readonly part: string;
}

/** A workbook's table of contents, and what all its sheets share. */
export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly stringsPart: string | undefined;
  readonly formats: readonly NumberFormat[];
  readonly isFrom1904: boolean;
}

interface Link {
  readonly id: string;
  /** The last word of its type, which is the same in strict and transitional files. */
  readonly kind: string;
  readonly part: string;
}

/** The parts to which a part points or, with no name, the archive itself. */
async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const { dir, base } = posix.parse(part);
  const list = posix.join(dir, "_rels", `${base}.rels`);
  const links: Link[] = [];
  if (!archive.has(list)) return links;
  await visit(archive.read(list), {
    open(name, { Id: id = "", Type = "", Target = "" }) {
      if (name !== "Relationship") return;
      links.push({
        id,
        kind: posix.basename(Type),
        part: posix.resolve("/", dir, Target).slice(1),
      });
    },
  });
  return links;
}

function partOf(links: readonly Link[], kind: string): string | undefined {
  return links.find((link) => link.kind === kind)?.part;
}

/** Gives nothing for a zip file of another kind. */
export async function readWorkbook(
  content: Content,
  limits: Limits,
): Promise<Workbook | undefined> {
  const archive = await Archive.open(content, limits);
  const main = partOf(await linksOf(archive, ""), "officeDocument");
  if (!main?.endsWith(".xml")) return undefined;
  const links = await linksOf(archive, main);
  const unused = new Map(links.map((link) => [link.id, link]));

  const sheets: Sheet[] = [];
  let [isWorkbook, isFrom1904] = [false, false];
  await visit(archive.read(main), {
    open(element, attributes) {
      isWorkbook ||= element === "workbook";
      isFrom1904 ||= element === "workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? "");
      if (element !== "sheet") return;
      const [, id = ""] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
      // A sheet of macros may have no part.
      if (id === "") return;
      const link = unused.get(id);
      if (!link) throw damaged();
      unused.delete(id);
      if (link.kind === "worksheet")
        sheets.push({ name: unescapeText(attributes.name ?? ""), part: link.part });
    },
  });
  if (!isWorkbook) return undefined;

  const styles = partOf(links, "styles");
  const formats = styles === undefined ? [] : await readFormats(archive.read(styles));
  return { archive, sheets, stringsPart: partOf(links, "sharedStrings"), formats, isFrom1904 };
}
