import {
  type Answer,
  explainAccess,
  isClosed,
  type Reason,
  rolesToExplain,
  summariseAnswer,
} from "@plinth/core";
import {
  ACTIONS,
  type Action,
  type Audience,
  diagnose,
  type Model,
  type ObjectModel,
} from "@plinth/schema";
import { table } from "../output.ts";

function summarise(answer: Answer): string {
  return summariseAnswer(answer).replace("none", "-");
}

function describeReason(reason: Reason, action?: Action): string {
  if (typeof reason === "string") return `every record, by ${reason}`;
  const { where, fields, place, needs } = reason;
  const { file, line } = diagnose("warning", place, "");
  const records = needs.flat().includes("self")
    ? "their own record"
    : where
      ? `where ${where.text}`
      : action === "create"
        ? "any record"
        : "every record";
  const only = fields ? `, only ${[...fields].join(", ")}` : "";
  return `${records}${only} (${line ? `${file}:${line}` : file})`;
}

function listAudiences(audiences: readonly Audience[] | undefined, otherwise: string): string {
  const lists = audiences?.map(({ roles }) => (roles.length > 0 ? roles.join(", ") : "nobody"));
  return lists ? [...new Set(lists)].join("; and also ") : otherwise;
}

function limitedFields({ fields, permissions: { visibleTo, editableBy } }: ObjectModel): string[] {
  const rows = [...fields.values()]
    .filter((field) => visibleTo.has(field) || editableBy.has(field))
    .map((field) => [
      field.name,
      listAudiences(visibleTo.get(field), "all readers"),
      field.readonly ? "-" : listAudiences(editableBy.get(field), "editors who see it"),
    ]);
  return rows.length > 0 ? ["", ...table([["field", "visible to", "editable by"], ...rows])] : [];
}

function onGlobal({ config }: Model, { scope }: ObjectModel): string[] {
  return config.tenancy && scope === "global"
    ? [
        "Note: all projects share these records, so a role that is given inside a project counts for nothing here.",
      ]
    : [];
}

/** The one way in which records that a caller may not read reach them. */
function computedOverOthers({ fields }: ObjectModel): string[] {
  return [...fields.values()].flatMap(({ name, computed }) => {
    const targets =
      computed?.kind === "autonumber"
        ? []
        : (computed?.reads ?? []).flatMap(({ relations }) =>
            relations.map(({ target }) => target.name),
          );
    return targets.length > 0
      ? `Note: \`${name}\` is worked out from all records of ${[...new Set(targets)].join(", ")}, also those that its reader may not read.`
      : [];
  });
}

function section(title: string, lines: readonly string[]): string[] {
  return [title, ...lines.map((line) => line && `  ${line}`)];
}

export function explainObject(model: Model, object: ObjectModel): string[] {
  const explained = rolesToExplain(model, object).map((role) => ({
    role,
    explanation: explainAccess(model, object, role),
  }));
  const actions = [...object.actions.keys()];
  const rows = explained.map(({ role, explanation }) => [
    role,
    ...ACTIONS.map((action) => summarise(explanation.answers[action])),
    ...(actions.length > 0
      ? [
          [...explanation.actions]
            .flatMap(([name, { reasons }]) => (reasons.length > 0 ? name : []))
            .join(", ") || "-",
        ]
      : []),
  ]);
  const notes = [
    ...(isClosed(model, object)
      ? [
          `Nothing is granted, so this is open to the operator${object.scope === "project" ? " and each project's owner" : ""} alone.`,
        ]
      : []),
    ...(rows.some((row) => row.includes("some"))
      ? ["`some` is the records that meet a condition, which --role shows."]
      : []),
    ...onGlobal(model, object),
    ...computedOverOthers(object),
  ];
  return section(object.name, [
    ...table([["role", ...ACTIONS, ...(actions.length > 0 ? ["actions"] : [])], ...rows]),
    ...limitedFields(object),
    ...(notes.length > 0 ? ["", ...notes] : []),
  ]);
}

export function explainRole(model: Model, object: ObjectModel, role: string): string[] {
  const { answers, actions, hidden, locked } = explainAccess(model, object, role);
  const rowsFor = (name: string, answer: Answer, action?: Action): string[][] =>
    answer.reasons.length === 0
      ? [[name, "no", "no grant"]]
      : answer.reasons.map((reason, at) => [
          at === 0 ? name : "",
          at === 0 ? summarise(answer) : "",
          describeReason(reason, action),
        ]);
  const fields = (title: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${title}: ${names.join(", ")}`] : [];
  return section(`${object.name}, for ${role}`, [
    ...table([
      ...ACTIONS.flatMap((action) => rowsFor(action, answers[action], action)),
      ...[...actions].flatMap(([name, answer]) => rowsFor(`run ${name}`, answer)),
    ]),
    ...fields("Hidden fields", hidden),
    ...fields("Fields that cannot be set", locked),
    ...onGlobal(model, object),
    ...computedOverOthers(object),
  ]);
}
