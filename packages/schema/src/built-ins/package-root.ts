import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { SetupError } from "@plinth/types";

/** The root of the installed package, which lies further up from the source than from the bundle. */
export function findPackage(): string {
  let dir = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(dir, "objects", "developer_keys.object.yml"))) {
    if (dir === dirname(dir))
      throw new SetupError(
        "The folder `objects` of plinth-runtime is missing. Install the package again, and do not bundle it.",
      );
    dir = dirname(dir);
  }
  return dir;
}
