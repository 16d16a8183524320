import { isDeepStrictEqual } from "node:util";
import {
  type Description,
  type Diagnostic,
  localize,
  type MigrationStep,
  type Model,
} from "@plinth/schema";
import { own, type Values } from "@plinth/types";
import { columnIn } from "../columns.ts";

/* The object files are the whole truth, so a migration has to end where they stand. */

/** What a step's object and field are called once the later steps have run. Nothing if one of those deletes it. */
function follow(
  later: readonly MigrationStep[],
  start: { object: string; field?: string },
): typeof start | undefined {
  let { object, field } = start;
  for (const { action, ...other } of later) {
    if (other.object !== object || (other.field !== undefined && other.field !== field)) continue;
    if (action.kind !== "update") return undefined;
    if (other.field === undefined) object = action.newName ?? object;
    else field = action.newName ?? field;
  }
  return { object, field };
}

function declaration(
  { find }: Model,
  place: { object: string; field?: string } | undefined,
): { metadata: Description; formerly?: string } | undefined {
  const object = place && find(place.object);
  if (!object || place.field === undefined)
    return object && { metadata: object.metadata, formerly: object.table.notes?.formerly };
  const field = object.fields.get(place.field);
  return field && !field.isLive
    ? { metadata: field.metadata, formerly: columnIn(object.table, field.name)?.notes?.formerly }
    : undefined;
}

function checkStep(
  model: Model,
  step: MigrationStep,
  later: readonly MigrationStep[],
): Diagnostic[] {
  const { action, object, field } = step;
  const name = field === undefined ? object : `${object}.${field}`;
  const newName = action.kind === "update" ? action.newName : undefined;
  const moved =
    field === undefined ? { object: newName ?? object } : { object, field: newName ?? field };
  const result = action.kind === "update" ? declaration(model, follow(later, moved)) : undefined;

  const objectSteps = later.filter((other) => other.field === undefined);
  const left = declaration(
    model,
    field === undefined ? { object } : follow(objectSteps, { object, field }),
  );
  const isRefilled =
    left?.formerly !== undefined ||
    later.some(
      (other) => other.action.kind === "update" && other.action.newName === (field ?? object),
    );
  if ((action.kind !== "update" || newName !== undefined) && left && !result && !isRefilled) {
    const mend =
      action.kind === "update" ? `rename it to \`${newName}\` there too` : "remove it there too";
    return [
      step.diagnose(
        "error",
        `the object files still declare \`${name}\`; ${mend}. Nothing was changed.`,
      ),
    ];
  }

  const declared = result && (localize(result.metadata, () => undefined) as Values);
  return Object.entries(action.kind === "update" && declared ? action.changes : {}).flatMap(
    ([key, value]) => {
      const isSame =
        typeof value === "object" || isDeepStrictEqual(own(declared ?? {}, key), value);
      return isSame
        ? []
        : step.diagnose(
            "warning",
            `\`changes.${key}\` is not applied: the object file declares \`${name}\`, so say it there`,
          );
    },
  );
}

/** Checks the steps that are about to run against the model. */
export function checkAgreement(model: Model, steps: readonly MigrationStep[]): Diagnostic[] {
  return steps.flatMap((step, at) => checkStep(model, step, steps.slice(at + 1)));
}
