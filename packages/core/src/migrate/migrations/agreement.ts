import { isDeepStrictEqual } from "node:util";
import {
  type Description,
  type Diagnostic,
  localize,
  type MigrationStep,
  type Model,
  nearest,
  type ObjectModel,
} from "@plinth/schema";
import { own, type Values } from "@plinth/types";
import { columnIn } from "../../records/columns/columns.ts";
import { tableOf } from "../moves/objects.ts";
import { isLogged } from "../rename-log.ts";
import type { SchemaChange } from "../schema-change.ts";

/* The object files are the whole truth, so a migration has to end where they stand. */

/** An object, or one of its fields. */
interface Place {
  readonly object: string;
  readonly field?: string;
}

/** What a place is called once these steps have run. Nothing if one of them deletes it. */
function follow(later: readonly MigrationStep[], start: Place): Place | undefined {
  let { object, field } = start;
  for (const { action, ...other } of later) {
    if (other.object !== object || (other.field !== undefined && other.field !== field)) continue;
    if (action.kind !== "update") return undefined;
    if (other.field === undefined) object = action.newName ?? object;
    else field = action.newName ?? field;
  }
  return { object, field };
}

function declaration({ find }: Model, place: Place | undefined): Description | undefined {
  const object = place && find(place.object);
  if (!object || place.field === undefined) return object?.metadata;
  const field = object.fields.get(place.field);
  return field?.isLive ? undefined : field?.metadata;
}

/** Whether a `renamed_from` is about to move other data to a place that is declared. */
async function isAwaited(
  change: SchemaChange,
  { object: name, field }: Place,
  storedAs: string,
): Promise<boolean> {
  const object = change.model.find(name) as ObjectModel;
  const transaction = change.transactionOf(object);
  const from = (field === undefined ? object.table : columnIn(object.table, field))?.notes
    ?.formerly;
  if (from === undefined) return false;

  const stored = tableOf(transaction, field === undefined ? from : storedAs);
  if (!stored || (field !== undefined && !columnIn(stored, from))) return false;
  return !(await isLogged(transaction, {
    table: field === undefined ? null : stored.name,
    from,
    to: field ?? name,
  }));
}

/** A step must not take away what the files still declare, unless something else takes its place. */
async function checkLeft(
  change: SchemaChange,
  step: MigrationStep,
  later: readonly MigrationStep[],
): Promise<Diagnostic[]> {
  const { action, object, field } = step;
  const objectSteps = later.filter((other) => other.field === undefined);
  const left = field === undefined ? { object } : follow(objectSteps, { object, field });
  if (!left || !declaration(change.model, left)) return [];

  const isRefilled = later.some(
    ({ action: next }) => next.kind === "update" && next.newName === (field ?? object),
  );
  if (isRefilled || (await isAwaited(change, left, object))) return [];
  const name = field === undefined ? object : `${object}.${field}`;
  const mend =
    action.kind === "update"
      ? `rename it to \`${action.newName}\` there too`
      : "remove it there too";
  return [
    step.diagnose(
      "error",
      `the object files still declare \`${name}\`; ${mend}. Nothing was changed.`,
    ),
  ];
}

/** A new name may have left the files since. That is told from a typo by there being no new one like it. */
function checkSpelling(
  change: SchemaChange,
  step: MigrationStep,
  { object, field }: Place,
): Diagnostic[] {
  const owner = change.model.find(object);
  const stored = owner && tableOf(change.transactionOf(owner), step.object);
  const unfilled =
    field === undefined
      ? [...change.model.objects.values()].flatMap((each) =>
          each.table.notes?.formerly || tableOf(change.transactionOf(each), each.name)
            ? []
            : each.name,
        )
      : (owner?.table.columns ?? []).flatMap(({ name, notes }) =>
          notes?.formerly || columnIn(stored, name) ? [] : name,
        );
  const meant = nearest(field ?? object, unfilled, 2);
  return meant
    ? [
        step.diagnose(
          "error",
          `no object file declares \`${field ?? object}\`; did you mean \`${meant}\`? Nothing was changed.`,
        ),
      ]
    : [];
}

function checkChanges(step: MigrationStep, changes: Values, metadata: Description): Diagnostic[] {
  const declared = localize(metadata, () => undefined) as Values;
  const name = step.field === undefined ? step.object : `${step.object}.${step.field}`;
  return Object.entries(changes)
    .filter(
      ([key, value]) => typeof value !== "object" && !isDeepStrictEqual(own(declared, key), value),
    )
    .map(([key]) =>
      step.diagnose(
        "warning",
        `\`changes.${key}\` is not applied: the object file declares \`${name}\`, so say it there`,
      ),
    );
}

async function checkStep(
  change: SchemaChange,
  step: MigrationStep,
  later: readonly MigrationStep[],
): Promise<Diagnostic[]> {
  const { action, object, field } = step;
  if (action.kind !== "update") return checkLeft(change, step, later);

  const end = follow([step, ...later], { object, field });
  const result = declaration(change.model, end);
  if (result) return checkChanges(step, action.changes, result);
  if (action.newName === undefined) return [];
  const errors = await checkLeft(change, step, later);
  return errors.length === 0 && end ? checkSpelling(change, step, end) : errors;
}

/** Checks the steps that are about to run against the model. */
export async function checkAgreement(
  change: SchemaChange,
  steps: readonly MigrationStep[],
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const [at, step] of steps.entries())
    diagnostics.push(...(await checkStep(change, step, steps.slice(at + 1))));
  return diagnostics;
}
