import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Rolldown } from "tsdown";

const PACKAGE_FOLDER = /^[^\0]*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

/** A package's licence file, or else the section of its README that has the licence. */
function licenceIn(folder: string): string | undefined {
  const read = (name: RegExp): string | undefined => {
    const file = readdirSync(folder).find((each) => name.test(each));
    return file && readFileSync(join(folder, file), "utf8");
  };
  return read(/^licen[cs]e/i) ?? read(/^readme/i)?.split(/^#+ licen[cs]e$/im)[1];
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const licence = licenceIn(folder);
  if (!licence) throw new Error(`${name} comes with no licence, so it cannot be bundled.`);
  return `# ${name} ${version}\n\n${licence.trim()}\n`;
}

/** Writes `LICENSES.md`, with the version and the licence of each package that is in the bundle. */
export function licences(): Rolldown.Plugin {
  return {
    name: "licences",
    generateBundle(_options, bundle) {
      const folders = Object.values(bundle)
        .flatMap((file) => (file.type === "chunk" ? file.moduleIds : []))
        .flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []);
      const notices = [...new Set(folders)].map(noticeOf).sort();
      const source = notices.join("\n---\n\n");
      this.emitFile({ type: "asset", fileName: "LICENSES.md", source });
    },
  };
}
