import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { codeOf, decodeText } from "@plinth/types";
import { Report } from "../diagnostics.ts";
import { nearest } from "../suggest.ts";
import { mendForPassedOver } from "./passed-over.ts";
import { startOf } from "./read-file.ts";

const DATA_KINDS = [
  "object",
  "validation",
  "permission",
  "data",
  "migration",
  "automation",
] as const;

export const LOGIC_KINDS = [
  "hook",
  "action",
  "command",
  "query",
  "event",
  "subscription",
  "route",
] as const;

export type FileKind =
  (typeof DATA_KINDS)[number] | (typeof LOGIC_KINDS)[number] | "mail" | "translation" | "config";

export interface AppFile {
  readonly kind: FileKind;
  /** Relative to the app, with forward slashes. */
  readonly path: string;
  /** The name without its suffixes: `tasks` for `tasks.object.yml`. */
  readonly stem: string;
}

const CONFIG = /^plinth\.config\.(ya?ml|json)$/i;
const DATA = /^(?<stem>.+)\.(?<kind>[a-z]+)\.(?<format>ya?ml|json)(?<extra>\.txt)?$/i;
const LOGIC = /^(?<stem>.+)\.(?<kind>[a-z]+)\.[cm]?[jt]s$/i;
const MAIL = /^(?<stem>.+)\.mail\.md$/i;
const TRANSLATION = /(^|\/)i18n\/[^/]+\/(?<stem>[^/]+)\.json$/i;
const SKIPPED_FOLDERS = new Set(["node_modules", "dist"]);

/** Other frameworks have files with this suffix too. */
function isOthersRoute(file: string, suffix = ""): boolean {
  return /^routes?$/i.test(suffix) && !decodeText(readFileSync(file)).includes("defineRoute");
}

function classify(dir: string, path: string, name: string, report: Report): AppFile | undefined {
  if (CONFIG.test(name)) return { kind: "config", path, stem: "plinth" };
  const logic = LOGIC.exec(name)?.groups;
  if (isOthersRoute(join(dir, path), logic?.kind)) return undefined;
  const logicKind = LOGIC_KINDS.find((known) => known === logic?.kind?.toLowerCase());
  if (logic?.stem && logicKind) return { kind: logicKind, path, stem: logic.stem };
  const singular = logic?.kind?.replace(/ies$/, "y").replace(/s$/, "");
  if (LOGIC_KINDS.some((known) => known === singular))
    return report.warn(
      startOf(path),
      `this file is not run; did you mean to call it \`${logic?.stem}.${singular}${extname(name)}\`?`,
    );
  const mail = MAIL.exec(name)?.groups?.stem;
  if (mail) return { kind: "mail", path, stem: mail };
  const translation = TRANSLATION.exec(path)?.groups?.stem;
  if (translation) return { kind: "translation", path, stem: translation };

  const { stem, kind: suffix = "", format, extra } = DATA.exec(name)?.groups ?? {};
  const kind = DATA_KINDS.find((known) => known === suffix.toLowerCase());
  if (stem && kind && !extra) return { kind, path, stem };
  const meant = stem && nearest(suffix, DATA_KINDS, 1);
  const mend = meant
    ? `did you mean to call it \`${stem}.${meant}.${format}\`?`
    : mendForPassedOver(join(dir, path), name);
  return mend ? report.warn(startOf(path), `this file is not read; ${mend}`) : undefined;
}

/** Finds an app's files by their suffixes, in a stable order. */
export function discover(dir: string, report: Report): AppFile[] {
  const visited = new Set<string>();

  function walk(folder: string): AppFile[] {
    // A symbolic link may lead back to a folder that has been read.
    const real = realpathSync(join(dir, folder));
    if (visited.has(real)) return [];
    visited.add(real);

    const entries = readdirSync(real, { withFileTypes: true });
    const isAnotherApp = folder !== "" && entries.some(({ name }) => CONFIG.test(name));
    if (isAnotherApp) return [];

    entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      if (entry.name.startsWith(".") || SKIPPED_FOLDERS.has(entry.name)) return [];
      const path = folder === "" ? entry.name : `${folder}/${entry.name}`;
      try {
        const target = entry.isSymbolicLink()
          ? statSync(join(dir, path), { throwIfNoEntry: false })
          : entry;
        return target?.isDirectory() ? walk(path) : (classify(dir, path, entry.name, report) ?? []);
      } catch (error) {
        report.warn(
          { file: path },
          `this cannot be read (${codeOf(error)}), so nothing in it is loaded`,
        );
        return [];
      }
    });
  }
  return walk("");
}

/** The paths, relative to the app, of all that a load would read. */
export function listAppFiles(dir: string): string[] {
  return [".env", ...discover(dir, new Report()).map(({ path }) => path)];
}
