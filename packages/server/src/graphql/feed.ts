import type { Session, Watch } from "@plinth/core";
import { type ErrorBody, InvalidRequestError, type Json, LimitError, msg } from "@plinth/types";
import { type GraphQLError, Kind, NoUnusedFragmentsRule, specifiedRules, validate } from "graphql";
import type { Interest } from "../realtime/peer.ts";
import { schemaFor } from "./schema.ts";
import { errorFor, type Scope, type Wish } from "./scope.ts";

/** One subscription's changes, as the iterator that GraphQL reads. A reader who falls too far behind is dropped. */
export class Feed implements AsyncIterableIterator<Json>, Interest {
  readonly #wish: Wish;
  readonly #scope: Scope;
  readonly #onEnd: () => void;
  readonly #waiting: { value: Json; session: Session; bytes: number }[] = [];
  #bytes = 0;
  #wake: (() => void) | undefined;
  #ending: { error?: GraphQLError } | undefined;

  constructor(scope: Scope, wish: Wish, onEnd: () => void) {
    this.#wish = wish;
    this.#scope = scope;
    this.#onEnd = onEnd;
  }

  /** After a reload or a change of rights, the selection must still be one that the caller could make. */
  plan(session: Session): Watch {
    const { schema, operation, fragments } = this.#wish.info;
    const watch = this.#wish.plan(session);
    const current = schemaFor(session);
    const rules = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);
    const [error] =
      current === schema
        ? []
        : validate(
            current,
            { kind: Kind.DOCUMENT, definitions: [operation, ...Object.values(fragments)] },
            rules,
          );
    if (error) throw new InvalidRequestError(error.message);
    return watch;
  }

  tell(news: Json, session: Session): void {
    const value = this.#wish.keep(news);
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
    this.#scope.session = next.session.withNewBudget();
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
