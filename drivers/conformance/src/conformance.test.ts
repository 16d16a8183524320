import { MemoryDriver } from "@plinth/driver-memory";
import { STORE_NAMES, STORES } from "@plinth/test-support";
import { describe, test } from "vitest";
import { driverFor } from "../../../packages/runtime/src/datasources.ts";
import { conformanceCases } from "./index.ts";

describe.each(STORE_NAMES)("conformance, on %s", (name) => {
  for (const { name: title, run } of conformanceCases) {
    test(title, async () => {
      const url = await STORES[name]();
      const memory = new MemoryDriver();
      await run(() => (name === "memory" ? memory : driverFor(url, ".")));
    });
  }
});
