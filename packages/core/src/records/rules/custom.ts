import type { ObjectModel, Rule, Trigger } from "@plinth/schema";
import { type Api, canonicalJson, cell, type Row, type User, ValidationError } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import { runWithin } from "../../kernel/code/ambient.ts";
import type { Session } from "../../kernel/session.ts";
import { showRows } from "../write/present.ts";
import type { Write } from "../write/write.ts";
import { brokenRule, type Failure } from "./failure.ts";
import { takeTurns } from "./take-turns.ts";
import { within } from "./timeout.ts";

/** What a validator is handed besides the record. */
export interface ValidatorContext {
  readonly operation: Trigger;
  /** The record before an update. */
  readonly previous: Row | undefined;
  readonly user: User | undefined;
  /** Trusted reads, inside the write's transaction. */
  readonly api: Api;
}

async function copyFor(session: Session, object: ObjectModel, row: Row): Promise<Row> {
  const [record] = await showRows(session, object, [structuredClone(row)]);
  return record as Row;
}

/** A record that changes these values leaves one set of records and joins another, so it takes its turn in both. */
async function lockValues(
  session: Session,
  { check }: Rule,
  { object, before, after }: Change,
): Promise<void> {
  const lock = check.kind === "custom" ? check.lock?.toSorted() : undefined;
  if (!lock) return;
  const rows = [before ?? [], after ?? []].flat();
  const names = rows.map((row) => canonicalJson(lock.map((name) => [name, cell(row, name)])));
  // In one fixed order, so that two records that swap their values do not deadlock.
  for (const name of names.sort()) await takeTurns(session, object, name);
}

/** A validator passes by returning `true` or nothing. It fails with `false`, a message, or a `ValidationError`. */
export async function runValidator(
  write: Write,
  rule: Rule,
  operation: Trigger,
  change: Change,
  row: Row,
): Promise<Failure | undefined> {
  const { session } = write.trusted();
  const validator = session.engine.logic.validators.get(rule);
  if (!validator) throw new Error(`The validator of the rule ${rule.name} is not loaded.`);
  await lockValues(session, rule, change);
  const record = await copyFor(session, change.object, row);
  const previous =
    operation === "update" && change.before
      ? await copyFor(session, change.object, change.before)
      : undefined;

  let verdict: unknown;
  try {
    // In a savepoint of its own, so that its calls take turns and none outlives it.
    verdict = await session.atomically("code", async (inside) => {
      const context: ValidatorContext = {
        operation,
        previous,
        user: session.access.standingOn(change.object).user,
        api: session.engine.api(inside.trusted("system")),
      };
      return within(
        rule,
        runWithin(inside, async () => validator(record, context)),
      );
    });
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const code = error.details.error_code;
    return {
      message: error.message,
      isOwn: true,
      errorCode: typeof code === "string" ? code : undefined,
    };
  }
  if (verdict === true || verdict === undefined || verdict === null) return undefined;
  if (verdict === false || verdict === "") return { message: brokenRule(rule) };
  if (typeof verdict === "string") return { message: verdict, isOwn: true };
  throw new Error(
    `The validator of the rule ${rule.name} must return true, false, a message or nothing.`,
  );
}
