import { describeError, type HandlerContext, type Logger, type Values } from "@plinth/types";
import type { Handler } from "../../kernel/code/hook-table.ts";
import { redact } from "../../kernel/code/redact.ts";
import { type CodeOptions, runCode } from "../../kernel/code/run-code.ts";
import type { Session } from "../../kernel/session.ts";
import { Context } from "../library/context.ts";
import { loadAggregate } from "./aggregates.ts";
import { Emitter } from "./emitter.ts";

function loggerFor(
  { engine, frame, caller }: Session,
  correlationId: string,
): HandlerContext["log"] {
  const at =
    (level: keyof Logger): HandlerContext["log"]["info"] =>
    (...given) => {
      const facts = given.find((each) => typeof each === "object");
      const plain = JSON.parse(
        JSON.stringify(
          facts instanceof Error ? { error: facts } : (facts ?? {}),
          (_key, value: unknown) => (value instanceof Error ? describeError(value) : value),
        ),
      );
      const message = given.find((each) => typeof each === "string") ?? "";
      const place = {
        correlation_id: correlationId,
        operation: frame.trail.at(-1),
        user: caller.user?.id,
      };
      engine.host.logger[level](
        { ...(redact(plain, frame.secrets) as Values), ...place },
        String(redact(message, frame.secrets)),
      );
    };
  return { info: at("info"), warn: at("warn"), error: at("error") };
}

/** Runs the handler of an action, command, query or subscription. `finish` sees its result while the work can still be undone. */
export function runHandler<T>(
  outer: Session,
  options: CodeOptions,
  handler: Handler,
  factsFor: (session: Session) => object | Promise<object>,
  finish: (result: unknown, session: Session) => T | Promise<T>,
): Promise<T> {
  return runCode(outer.correlated(), options, async (session) => {
    const { caller, access, engine } = session;
    const facts = await factsFor(session);
    const correlationId = caller.request?.correlationId ?? "";
    const emitter = new Emitter(session);
    const context = new Context(session);
    const result = await handler({
      ...facts,
      ...engine.toolsFor(session),
      user: access.standings.inside.user,
      api: engine.api(session),
      call: (name: string, input: unknown) => context.call(name, input),
      emit: emitter.emit,
      load: (aggregate: unknown, id: unknown, given: unknown) =>
        loadAggregate(session, emitter, aggregate, id, given),
      log: loggerFor(session, correlationId),
      correlationId,
    });
    await emitter.finish();
    return finish(result, session);
  });
}
