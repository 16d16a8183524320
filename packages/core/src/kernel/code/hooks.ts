import type { ObjectModel } from "@plinth/schema";
import type { HookName, Row } from "@plinth/types";
import type { Session } from "../session.ts";
import type { Handler } from "./hook-table.ts";
import { secretsIn } from "./redact.ts";
import { runCode } from "./run-code.ts";

/** What all hooks of one call are handed, and may change for those after them. */
export interface HookFacts {
  readonly operation: "find" | "count" | "create" | "update" | "delete";
  readonly state: Record<string, unknown>;
  readonly id?: string;
  data?: Record<string, unknown>;
  previousData?: Row;
  query?: unknown;
  result?: unknown;
  isModified?(field: string): boolean;
}

/** Those from the object's files, and then those that a program has added. */
export function hooksOn(
  { engine }: Session,
  object: ObjectModel,
  hook: HookName,
): readonly Handler[] {
  const [inFiles, inCode] = [
    engine.logic.hooks.for(object, hook),
    engine.host.hooks.for(object, hook),
  ];
  return inCode.length === 0 ? inFiles : [...inFiles, ...inCode];
}

export function hasHooks(
  session: Session,
  object: ObjectModel,
  hooks: readonly HookName[],
): boolean {
  const { logic, host } = session.engine;
  return (
    logic.hooks.size + host.hooks.size > 0 &&
    hooks.some((hook) => hooksOn(session, object, hook).length > 0)
  );
}

export async function runHook(
  session: Session,
  object: ObjectModel,
  hook: HookName,
  handler: Handler,
  facts: HookFacts,
): Promise<void> {
  const objectName = object.shortName ?? object.name;
  const { user } = session.access.standingOn(object);
  const records = [facts.data, facts.previousData, facts.result].flat();
  const secrets = secretsIn(object.fields.values(), records);
  await runCode(session, { name: `${objectName}.${hook}`, secrets }, async (inside) => {
    const api = inside.engine.api(inside.trusted("system"));
    const context = {
      ...facts,
      ...inside.engine.toolsFor(inside),
      objectName,
      user,
      userId: user?.id,
      action: facts.operation,
      doc: facts.data,
      api,
    };
    await handler(context);
    Object.assign(facts, {
      data: context.doc === facts.data ? context.data : context.doc,
      query: context.query,
      result: context.result,
    });
  });
}

export async function runHooks(
  session: Session,
  object: ObjectModel,
  hook: HookName,
  facts: HookFacts,
): Promise<void> {
  for (const handler of hooksOn(session, object, hook))
    await runHook(session, object, hook, handler, facts);
}
