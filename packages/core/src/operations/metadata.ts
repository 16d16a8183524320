import type { ObjectModel } from "@plinth/schema";
import { msg, type Values } from "@plinth/types";
import { refusalFor } from "../access/access.ts";
import { readParameters, wrongParameter } from "../plan/parameters.ts";
import type { Session } from "../session.ts";
import type { Operation } from "./operation.ts";
import { ANY_OBJECT, exactly, listOf, objectOf, TEXT } from "./schemas.ts";

function describe(session: Session, object: ObjectModel): Values {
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
    fields: Object.fromEntries(fields.map(({ name, metadata }) => [name, metadata])),
    child_lists: Object.fromEntries(
      childLists.map(({ name, target, to }) => [name, { object: target.name, via: to.name }]),
    ),
    indexes: object.table.indexes
      .filter(({ columns }) => columns.every((column) => shown.has(column)))
      .map(({ columns, unique }) => ({ fields: [...columns], unique })),
  };
}

export const listObjects: Operation = {
  name: "metadata.list",
  description: "Lists the objects",
  kind: "read",
  input: () => objectOf({}),
  output: () => exactly({ items: listOf(ANY_OBJECT) }),
  authorise: (session) => session.requireSignIn(),
  async run(session, input) {
    session.requireSignIn();
    readParameters(input, []);
    return { items: session.objects().map(({ metadata }) => metadata) };
  },
};

export const describeObject: Operation = {
  name: "metadata.get",
  description: "Describes an object and its fields",
  kind: "read",
  input: () => exactly({ object: TEXT }),
  output: () => ANY_OBJECT,
  authorise: (session) => session.requireSignIn(),
  async run(session, input) {
    const { object: name } = readParameters(input, ["object"]);
    if (typeof name !== "string") throw wrongParameter("object", msg`text`, name);
    const object = session.object(name);
    if (!session.access.knows(object)) throw refusalFor(session.caller, object, "read");
    return describe(session, object);
  },
};
