import { EVERYTHING, parseJson, Refusal } from "@plinth/schema";
import { ForbiddenError, type Json, msg, quote, type Scalar } from "@plinth/types";
import { lackOf } from "../../kernel/access/refusals.ts";
import { isInScope } from "../../kernel/access/rights.ts";
import { LogicError } from "../../kernel/code/errors.ts";
import type { Demand, Procedure } from "../../kernel/code/logic.ts";
import { runCode } from "../../kernel/code/run-code.ts";
import type { Operation } from "../../kernel/operation.ts";
import { InvalidRecordError, refuseIfAny } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { runHandler } from "./handler.ts";
import type { QueryCache } from "./query-cache.ts";
import { resultOf } from "./result.ts";

/** Throws unless the caller holds the permissions. With none, being signed in is enough, but not for a key that has scopes. */
export function requireDemand(session: Session, demand: Demand): void {
  session.requireSignIn();
  const lacking = demand.find(
    (choices) => !choices.some((permission) => session.holds(permission)),
  );
  if (lacking) throw lackOf(lacking[0] ?? EVERYTHING);
  if (demand.length === 0 && !isInScope(session.caller, EVERYTHING))
    throw new ForbiddenError(
      msg`This names no permission, so a developer key that has scopes cannot use it.`,
    );
}

/** A copy, with its defaults filled in. */
export function readProcedureInput({ input: contract }: Procedure, given: unknown): Json {
  const input = parseJson(given ?? {});
  if (input instanceof Refusal)
    throw new InvalidRecordError([
      { rule: input.rule, field: null, message: msg`${quote("input")} ${input.reason}.` },
    ]);
  refuseIfAny(contract.problemsIn(input));
  return input;
}

function readOutput(session: Session, { name, output }: Procedure, result: unknown): Json {
  const value = resultOf(session, name, result, output && ((whole) => output.cut(whole)));
  const problems = output?.problemsIn(value) ?? [];
  if (problems.length === 0) return value;
  throw new Error(
    `The result of ${name} does not fit its output schema: ${problems.map(({ message }) => message).join(" ")}`,
  );
}

async function checkPolicy(
  session: Session,
  { name, policy }: Procedure,
  input: Json,
  secrets: readonly Scalar[],
): Promise<void> {
  if (!policy) return;
  const { user } = session.access.standings.inside;
  const verdict = await runCode(
    session,
    { name: `${name}.policy`, isReadOnly: true, secrets },
    (inside) => policy({ user, input, api: inside.engine.api(inside) }),
  );
  if (verdict && verdict !== true)
    throw new LogicError(msg`The policy of ${quote(name)} must return true or false.`);
  if (!verdict)
    throw new ForbiddenError({
      message: msg`You may not run ${quote(name)} with this input.`,
      code: "POLICY",
    });
}

async function runProcedure(
  session: Session,
  procedure: Procedure,
  given: unknown,
  cache: QueryCache,
): Promise<Json> {
  const { name, kind, isAtomic, handler } = procedure;
  if (kind === "command") session.requireWritable();
  const input = readProcedureInput(procedure, given);
  const secrets: Scalar[] = [];
  if (procedure.input.hasSecrets) procedure.input.redact(input, secrets);
  const options = {
    name,
    secrets,
    isAtomic,
    isReadOnly: kind === "query",
    limit: kind === "query" || isAtomic ? undefined : "bulk_seconds",
  } as const;

  if (kind === "query") {
    await checkPolicy(session, procedure, input, secrets);
    // It is counted at the end, since the cache may have it.
    const apart = session.withNewBudget();
    const answer = await cache.answer(session, procedure, input, () =>
      runHandler(
        session,
        options,
        handler,
        () => ({ input }),
        (result) => readOutput(apart, procedure, result),
      ),
    );
    session.answerBudget?.answer(answer);
    return answer;
  }
  // The policy runs in the command's transaction, so that what it has read still holds for the handler.
  const facts = async (inside: Session): Promise<object> => {
    await checkPolicy(inside, procedure, input, []);
    // An attempt that lost a deadlock may have changed its copy.
    return { input: structuredClone(input) };
  };
  return runHandler(session, options, handler, facts, (result) =>
    readOutput(session, procedure, result),
  );
}

export function operationFor(procedure: Procedure, cache: QueryCache): Operation {
  const { name, description, kind, input, output, isPublic, demand, isAtomic } = procedure;
  const authorise = (session: Session): void =>
    isPublic ? undefined : requireDemand(session, demand);
  return {
    name,
    description,
    procedure,
    kind: kind === "query" ? "read" : "write",
    unit: isAtomic ? "code" : "none",
    returnsSecret: output?.hasSecrets,
    input: () => input.schema,
    output: () => output?.schema ?? {},
    authorise,
    async run(session, given) {
      authorise(session);
      return runProcedure(session, procedure, given, cache);
    },
  };
}
