import { describeError } from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import type { Feature } from "../../kernel/feature.ts";
import { FILES } from "../../records/attachments/table.ts";
import { collectFiles } from "./collect.ts";
import { makeLinks } from "./links.ts";
import { loadSharp } from "./resize.ts";

async function collectEverywhere(engine: Engine): Promise<void> {
  for (const datasource of engine.drivers.keys())
    if (engine.storedTables(datasource).has(FILES.name)) await collectFiles(engine, datasource);
}

/** Uploads and downloads, with signed links and thumbnails. The bytes are in the host's `FileStore`, and those that no record holds are removed. */
export const files: Feature = {
  tables: (objects) => (objects.some((object) => object.files.length > 0) ? [FILES] : []),
  operations: [makeLinks],
  /** So that the lack of the library is told at the start. */
  async migrated({ model, host }) {
    const fields = [...model.objects.values()].flatMap((object) => object.files);
    if (fields.some(({ file }) => file?.thumbnails.size))
      void host.tasks.start(loadSharp(host), () => {});
  },
  upkeep: (engine) =>
    collectEverywhere(engine).catch((error) =>
      engine.host.logger.error(
        { error: describeError(error) },
        "unused files cannot be removed for now",
      ),
    ),
};
