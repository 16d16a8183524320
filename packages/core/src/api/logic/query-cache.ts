import { createHash } from "node:crypto";
import { canonicalJson, type Json, msg, quote } from "@plinth/types";
import { LRUCache } from "lru-cache";
import { LogicError } from "../../kernel/code/errors.ts";
import type { Logic, Procedure } from "../../kernel/code/logic.ts";
import { runCode } from "../../kernel/code/run-code.ts";
import type { CommittedEvent, Listener } from "../../kernel/listener.ts";
import type { Session } from "../../kernel/session.ts";

const MOST_ANSWERS = 10_000;
const MOST_CHARACTERS = 16_000_000;

/** Whatever could make one caller's answer differ from another's. */
function callerKey({ caller, access, origin }: Session): unknown {
  const { isSystem, isOperator, credential, locale } = caller;
  return [
    isSystem,
    isOperator,
    access.standings.inside.user,
    credential?.kind === "developer_key" && credential.scopes,
    locale,
    origin,
  ];
}

/** The answers of queries that have a `cache`, in this process and for one model. */
export class QueryCache implements Listener {
  readonly hearsOthers = true;
  readonly #answers = new LRUCache<string, { text: string; expiresAt: number }>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: ({ text }) => Math.max(text.length, MOST_CHARACTERS / MOST_ANSWERS),
  });
  /** How often each event has come, in each project. Keys hold these counts, so an answer that was under way at an event is never found again. */
  readonly #heard = new Map<string, number>();
  readonly #wanted: ReadonlySet<string>;
  #misses = 0;

  constructor({ procedures }: Logic) {
    this.#wanted = new Set(
      [...procedures.values()].flatMap(({ cache }) => cache?.invalidateOn ?? []),
    );
  }

  get isIdle(): boolean {
    return this.#wanted.size === 0;
  }

  wants(name: string): boolean {
    return this.#wanted.has(name);
  }

  hear({ name, project }: CommittedEvent): void {
    for (const key of [`${name} ${project ?? "shared"}`, `${name} any`])
      this.#heard.set(key, (this.#heard.get(key) ?? 0) + 1);
  }

  missed(): void {
    this.#misses++;
  }

  async answer(
    session: Session,
    { name, cache }: Procedure,
    input: Json,
    compute: () => Promise<Json>,
  ): Promise<Json> {
    // A transaction sees its own writes, which may yet be undone.
    if (!cache || session.unit) return compute();
    const { project } = session.caller;
    const counts = cache.invalidateOn.flatMap((event) => [
      this.#heard.get(`${event} shared`),
      this.#heard.get(`${event} ${project ?? "any"}`),
    ]);
    counts.push(this.#misses);
    const asked = cache.key
      ? await runCode(session, { name: `${name}.cache.key` }, () =>
          cache.key?.({ input, user: session.access.standings.inside.user }),
        )
      : input;
    if (asked === undefined)
      throw new LogicError(
        msg`The cache key of ${quote(name)} is undefined. It is handed { input, user }.`,
      );
    const key = createHash("sha256")
      .update(canonicalJson([name, project, counts, asked, cache.isShared || callerKey(session)]))
      .digest("base64");

    const known = this.#answers.get(key);
    if (known && known.expiresAt > session.clock.now()) return JSON.parse(known.text);
    const answer = await compute();
    this.#answers.set(key, {
      text: JSON.stringify(answer),
      expiresAt: session.clock.now() + cache.ttlMs,
    });
    return answer;
  }
}
