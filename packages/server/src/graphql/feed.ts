import type { Session } from "@plinth/core";
import { type ErrorBody, type Json, LimitError, msg } from "@plinth/types";
import type { GraphQLError } from "graphql";
import type { Interest } from "../realtime/peer.ts";
import { errorFor, type Scope } from "./scope.ts";

/** One subscription's changes, as the iterator that GraphQL reads. A reader who falls too far behind is dropped. */
export class Feed implements AsyncIterableIterator<Json>, Interest {
  readonly plan: Interest["plan"];
  readonly #keep: (news: Json) => Json | undefined;
  readonly #scope: Scope;
  readonly #onEnd: () => void;
  readonly #waiting: { value: Json; session: Session; bytes: number }[] = [];
  #bytes = 0;
  #wake: (() => void) | undefined;
  #ending: { error?: GraphQLError } | undefined;

  constructor(
    scope: Scope,
    plan: Interest["plan"],
    keep: (news: Json) => Json | undefined,
    onEnd: () => void,
  ) {
    this.plan = plan;
    this.#keep = keep;
    this.#scope = scope;
    this.#onEnd = onEnd;
  }

  tell(news: Json, session: Session): void {
    const value = this.#keep(news);
    if (value === undefined) return;
    const bytes = JSON.stringify(value).length;
    this.#bytes += bytes;
    this.#waiting.push({ value, session, bytes });
    if (this.#bytes > session.limits.stream_buffer_bytes)
      this.fail(
        new LimitError(
          msg`Too many changes are waiting to be read.`,
          "stream_buffer_bytes",
          session.limits,
        ).toBody(session.translate),
      );
    this.#wake?.();
  }

  fail(error?: ErrorBody): void {
    if (this.#ending) return;
    this.#ending = { error: error && errorFor(error, this.#scope.session) };
    this.#waiting.length = 0;
    this.#onEnd();
    this.#wake?.();
  }

  async next(): Promise<IteratorResult<Json>> {
    while (this.#waiting.length === 0 && !this.#ending) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    if (this.#ending?.error) throw this.#ending.error;
    const next = this.#waiting.shift();
    if (!next) return { done: true, value: undefined };
    this.#bytes -= next.bytes;
    // What the selection nests is read with the rights of this moment too.
    this.#scope.session = next.session;
    return { done: false, value: next.value };
  }

  async return(): Promise<IteratorResult<Json>> {
    this.fail();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
