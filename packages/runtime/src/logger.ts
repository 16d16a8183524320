import { createRequire } from "node:module";
import type { Logger } from "@plinth/types";
import type { pino } from "pino";

/** JSON lines on standard error. A healthy server logs nothing, so pino is loaded at first use. */
export function createLogger(): Logger {
  let logger: Logger | undefined;
  function load(): Logger {
    const create: typeof pino = createRequire(import.meta.url)("pino");
    return create(
      { timestamp: create.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
      process.stderr,
    );
  }
  const at =
    (level: keyof Logger): Logger["info"] =>
    (facts, message) => {
      logger ??= load();
      logger[level](facts, message);
    };
  return { info: at("info"), warn: at("warn"), error: at("error") };
}
