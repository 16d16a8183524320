import { existsSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { listAppFiles } from "@plinth/schema";
import type { State } from "../state.ts";

/** An editor may empty a file and then fill it, or remove it and then put another in its place. */
const QUIET_MS = 15;
const RETURN_MS = 150;

const COULD_MATTER = /\.(ya?ml|json|[cm]?[jt]sx?|env|mail\.md)$/i;

/** Each file's identity, size and time. */
type Stamps = ReadonlyMap<string, string>;

function stampsOf({ home, imports }: State): Stamps {
  const paths = [
    ...(existsSync(home) ? listAppFiles(home) : []).map((path) => join(home, path)),
    ...imports,
  ];
  return new Map(
    paths.flatMap((path): [string, string][] => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.size
        ? [[path, `${stats.ino} ${stats.size} ${stats.mtimeMs}`]]
        : stats
          ? [[path, ""]]
          : [];
    }),
  );
}

/** Waits until the files have stopped changing, and a little longer for one that has gone or is empty. */
async function whenQuiet(state: State, known: Stamps): Promise<Stamps> {
  let stamps = stampsOf(state);
  const deadline = performance.now() + RETURN_MS;
  while (!isDeepStrictEqual(stamps, known)) {
    await sleep(QUIET_MS);
    const [earlier, now] = [stamps, stampsOf(state)];
    stamps = now;
    const isMissed = [...known].some(([path, stamp]) => stamp && !now.get(path));
    if (isDeepStrictEqual(earlier, now) && (!isMissed || performance.now() > deadline)) break;
  }
  return stamps;
}

export interface WatchEvents {
  /** Runs after each change, and never twice at once. It must not throw. */
  changed(): Promise<void>;
  failed(error: unknown): void;
}

/** Watches all that the app is loaded from. Gives the function that stops it. */
export async function watchApp(
  state: State,
  { changed, failed }: WatchEvents,
): Promise<() => Promise<void>> {
  const { watch } = await import("chokidar");
  const { home, imports } = state;
  const isSkipped = (path: string): boolean =>
    !imports.has(path) &&
    relative(home, path)
      .split(/[/\\]/)
      .some((name) => /^(node_modules|dist|\.(?!\.$|env$).*)$/.test(name));
  // A removal is reported at once, since `whenQuiet` does the waiting.
  const watcher = watch([home, ...imports], {
    ignoreInitial: true,
    ignored: isSkipped,
    atomic: false,
  });

  // A file that was saved while the app was starting may not have been read.
  let known: Stamps = new Map(
    [...stampsOf(state)].filter(([path]) => statSync(path).mtimeMs < state.startedAt),
  );
  let queue = Promise.resolve();
  let isQueued = false;
  async function check(): Promise<void> {
    isQueued = false;
    const stamps = await whenQuiet(state, known);
    if (isDeepStrictEqual(stamps, known)) return;
    const watched = new Set(imports);
    await changed();
    const added = [...imports].filter((path) => !watched.has(path));
    known = new Map([...[...stampsOf(state)].filter(([path]) => added.includes(path)), ...stamps]);
    if (!watcher.closed) watcher.add(added.filter((path) => relative(home, path).startsWith("..")));
  }

  function checkSoon(): void {
    if (!isQueued) queue = queue.then(check).catch(failed);
    isQueued = true;
  }

  watcher.on("error", failed).on("all", (event, path) => {
    if (event.endsWith("Dir") || COULD_MATTER.test(path)) checkSoon();
  });
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  checkSoon();
  return async () => {
    await watcher.close();
    await queue;
  };
}
