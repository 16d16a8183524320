import {
  ACTIONS,
  BY_AGE,
  type Description,
  localize,
  type ObjectModel,
  type StateMachine,
  wrongParameter,
} from "@plinth/schema";
import { msg } from "@plinth/types";
import { refusalFor } from "../../kernel/access/refusals.ts";
import type { Operation } from "../../kernel/operation.ts";
import type { Session } from "../../kernel/session.ts";
import { readParameters } from "../../records/plan/parameters.ts";
import { ANY_OBJECT, exactly, listOf, objectOf, TEXT } from "./schemas.ts";

function describeMachine({ initial, transitions }: StateMachine): Description {
  const next = [...transitions].map(([from, ways]) => [from, [...ways.keys()]]);
  return { initial: initial ?? null, transitions: Object.fromEntries(next) };
}

function describe(session: Session, object: ObjectModel): Description {
  const { access } = session;
  const fields = [...object.fields.values()].filter(
    (field) => access.canRead(object, field) || access.canEdit(object, field),
  );
  const shown = new Set(fields.map(({ name }) => name));
  const childLists = [...object.relations.values()].filter(
    ({ kind, target, to }) =>
      kind === "children" &&
      session.reaches(target) &&
      access.allows(target, "read") &&
      access.canRead(target, to),
  );
  return {
    ...object.metadata,
    allowed: ACTIONS.filter((action) => access.allows(object, action)),
    fields: Object.fromEntries(
      fields.map((field) => [
        field.name,
        { ...field.metadata, editable: field.origin === "input" && access.canEdit(object, field) },
      ]),
    ),
    state_machines: Object.fromEntries(
      object.rules.flatMap(({ check }) =>
        check.kind === "state_machine" && shown.has(check.field.name)
          ? [[check.field.name, describeMachine(check)]]
          : [],
      ),
    ),
    actions: Object.fromEntries(
      [...object.actions.values()]
        .filter(
          ({ name, isInternal }) => !isInternal && access.rightsToRun(object, name).length > 0,
        )
        .map(({ name, metadata }) => [name, metadata]),
    ),
    child_lists: Object.fromEntries(
      childLists.map(({ name, target, to }) => [name, { object: target.name, via: to.name }]),
    ),
    indexes: object.table.indexes
      .filter((index) => index !== BY_AGE && index.columns.every((column) => shown.has(column)))
      .map(({ columns, unique }) => ({ fields: [...columns], unique })),
  };
}

export const listObjects: Operation = {
  name: "metadata.list",
  description: "Lists the objects",
  kind: "read",
  input: () => objectOf({}),
  output: () => exactly({ items: listOf(ANY_OBJECT) }),
  authorise: (session) => session.requireAnyRight(),
  async run(session, input) {
    session.requireAnyRight();
    readParameters(input, []);
    return {
      items: session.objects().map(({ metadata }) => localize(metadata, session.translate)),
    };
  },
};

export const describeObject: Operation = {
  name: "metadata.get",
  description: "Describes an object and its fields",
  kind: "read",
  input: () => exactly({ object: TEXT }),
  output: () => ANY_OBJECT,
  authorise: (session) => session.requireAnyRight(),
  async run(session, input) {
    const { object: name } = readParameters(input, ["object"]);
    if (typeof name !== "string") throw wrongParameter("object", msg`text`, name);
    const object = session.object(name);
    if (!session.access.knows(object)) throw refusalFor(session.caller, object, "read");
    return localize(describe(session, object), session.translate);
  },
};
