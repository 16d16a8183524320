import { createHash } from "node:crypto";
import { win32 } from "node:path";
import { canonicalJson, type JsonSchema } from "@plinth/types";
import { diagnose, type Report } from "../diagnostics.ts";
import { parseExpression } from "../expressions/parse.ts";
import { attempt } from "../mistake.ts";
import { checkName } from "../objects/names.ts";
import { SYSTEM_FIELD_NAMES } from "../objects/system-fields.ts";
import { block } from "../shapes/block.ts";
import { schemaOf } from "../shapes/described.ts";
import { anything, flag, listOf, mapOf, oneOf, prose, text } from "../shapes/shape.ts";
import { type Node, toJson } from "../source/node.ts";
import type { Migration, MigrationStep } from "./migration.ts";

const TYPES = ["field_update", "field_delete", "object_update", "object_delete"] as const;

const DELETE_KEYS = ["deletion_strategy", "archive_location"];
const KEYS_OF: Readonly<Record<(typeof TYPES)[number], readonly string[]>> = {
  field_update: ["field_name", "new_field_name", "changes", "transform", "data_migration_strategy"],
  field_delete: ["field_name", ...DELETE_KEYS],
  object_update: ["new_object_name", "changes"],
  object_delete: DELETE_KEYS,
};

const instructionBlock = block({
  type: oneOf(...TYPES),
  object_name: text,
  field_name: text,
  new_field_name: text,
  new_object_name: text,
  changes: mapOf(anything),
  transform: text,
  data_migration_strategy: oneOf("auto", "preserve", "manual", "clear"),
  deletion_strategy: oneOf("drop", "archive"),
  archive_location: text,
  reason: prose,
});

const stepBlock = block({ id: text, name: prose, reversible: flag, instruction: instructionBlock });

const migrationBlock = block({
  id: text,
  name: prose,
  version: text,
  tags: listOf(text),
  reversible: flag,
  steps: listOf(stepBlock),
});

export function migrationSchema(): JsonSchema {
  return schemaOf(migrationBlock);
}

type Instruction = NonNullable<ReturnType<typeof instructionBlock>>;

function checkKeys(given: Instruction, report: Report): boolean {
  const { type, placeOf, has } = given;
  const own = type ? KEYS_OF[type] : [];
  const needed = [
    "type",
    "object_name",
    ...own.filter((key) => key === "field_name" || key === "deletion_strategy"),
  ];
  const missing = needed.filter((key) => !has(key));
  for (const key of missing) report.error(placeOf(), `this instruction needs \`${key}\``);
  const stray = [...new Set(Object.values(KEYS_OF).flat())].filter(
    (key) => type && has(key) && !own.includes(key),
  );
  for (const key of stray)
    report.error(placeOf(key), `\`${type}\` has no \`${key}\`; remove it, or change \`type\``);
  return type !== undefined && missing.length + stray.length === 0;
}

function readUpdate(given: Instruction, report: Report): MigrationStep["action"] | undefined {
  const { data_migration_strategy: strategy, placeOf } = given;
  const newName = given.new_field_name ?? given.new_object_name;
  const key = given.field_name ? "new_field_name" : "new_object_name";
  if (
    newName !== undefined &&
    !checkName(given.field_name ? "a field" : "an object", newName, placeOf(key), report)
  )
    return undefined;
  if (strategy === "manual" && !given.transform)
    return report.error(
      placeOf("data_migration_strategy"),
      "`manual` needs a `transform`, the expression that gives each new value",
    );
  if (strategy && given.transform && (strategy === "clear" || strategy === "preserve"))
    return report.error(
      placeOf("transform"),
      `a \`transform\` contradicts \`${strategy}\`; remove one of the two`,
    );

  const transform = strategy === "clear" ? "null" : given.transform;
  if (transform !== undefined)
    attempt(report, placeOf("transform"), () => parseExpression(transform));
  const changes = Object.fromEntries(
    [...(given.changes ?? [])].map(([name, { value }]) => [name, value]),
  );
  if (newName !== undefined || transform !== undefined || given.changes)
    return { kind: "update", newName, transform, changes };
  return report.error(
    placeOf(),
    `this instruction changes nothing; give it \`${key}\`${given.field_name ? " or a `transform`" : ""}`,
  );
}

function readDelete(
  { deletion_strategy: kind, archive_location: location, placeOf }: Instruction,
  report: Report,
): MigrationStep["action"] | undefined {
  const refuse = (message: string): undefined => report.error(placeOf("archive_location"), message);
  if (kind !== "archive")
    return location === undefined
      ? kind && { kind }
      : refuse("`drop` keeps nothing; use `deletion_strategy: archive`");
  if (
    location !== undefined &&
    (win32.isAbsolute(location) || location.split(/[/\\]/).includes(".."))
  )
    return refuse("this must be a path inside the app's folder, such as backup/legacy_id");
  return { kind, location };
}

function readStep(
  given: NonNullable<ReturnType<typeof stepBlock>>,
  isFileReversible: boolean | undefined,
  report: Report,
): MigrationStep[] {
  const { instruction, reversible = isFileReversible } = given;
  if (!given.has("instruction")) report.error(given.placeOf(), "a step needs an `instruction`");
  if (!instruction || !checkKeys(instruction, report)) return [];
  const {
    type,
    object_name: object = "",
    field_name: field,
    new_field_name: newField = "",
  } = instruction;
  const system = [field ?? "", newField].find((name) => SYSTEM_FIELD_NAMES.includes(name));
  if (system)
    return (
      report.error(
        instruction.placeOf("field_name"),
        `the runtime sets \`${system}\`, so a migration cannot change it`,
      ) ?? []
    );

  const action = type?.endsWith("update")
    ? readUpdate(instruction, report)
    : readDelete(instruction, report);
  if (!action) return [];
  const losesValues =
    action.kind === "drop" || (action.kind === "update" && action.transform !== undefined);
  if (losesValues && reversible)
    report.notApplied(
      given.placeOf("reversible"),
      "`reversible`",
      "a drop or a transform keeps no old values to go back to",
    );
  const isReversible = !losesValues && reversible !== false && isFileReversible !== false;
  return [
    {
      object,
      field,
      action,
      isReversible,
      diagnose: (severity, message) => diagnose(severity, given.placeOf("instruction"), message),
    },
  ];
}

/** The app's migrations, in order of id. */
export function readMigrations(
  files: readonly { stem: string; node: Node }[],
  report: Report,
): Migration[] {
  const migrations = new Map<string, Migration & { file: string }>();
  for (const { stem, node } of files) {
    const given = migrationBlock(node, { report, key: "a migration", strict: true });
    if (!given) continue;
    const { id = stem, name, steps = [], placeOf } = given;
    if (steps.length === 0)
      report.error(placeOf("steps"), "a migration needs `steps`, each with an `instruction`");
    if (migrations.has(id))
      report.error(
        placeOf("id"),
        `${migrations.get(id)?.file} has the id \`${id}\` too; change one`,
      );
    migrations.set(id, {
      id,
      name,
      file: node.place.file,
      checksum: createHash("sha256")
        .update(canonicalJson(toJson(node)))
        .digest("hex"),
      steps: steps.flatMap((step) => readStep(step, given.reversible, report)),
      diagnose: (message) => diagnose("error", placeOf("id"), message),
    });
  }
  // Numbers count as numbers, so that `2` comes before `10`.
  return [...migrations.values()].sort((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }));
}
