import { describeError } from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import type { Feature } from "../../kernel/feature.ts";
import { FILES } from "../../records/attachments/table.ts";
import { collectFiles } from "./collect.ts";

async function collectEverywhere(engine: Engine): Promise<void> {
  for (const datasource of engine.drivers.keys())
    if (engine.storedTables(datasource).has(FILES.name)) await collectFiles(engine, datasource);
}

/** Uploads and downloads. The bytes are in the host's `FileStore`, and those that no record holds are removed. */
export const files: Feature = {
  tables: (objects) => (objects.some((object) => object.files.length > 0) ? [FILES] : []),
  upkeep: (engine) =>
    collectEverywhere(engine).catch((error) =>
      engine.host.logger.error(
        { error: describeError(error) },
        "unused files cannot be removed for now",
      ),
    ),
};
