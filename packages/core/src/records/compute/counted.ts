import type { Field, ObjectModel } from "@plinth/schema";

const known = new WeakMap<ObjectModel, readonly Field[]>();

/** The fields whose values come from the store: autonumbers and summaries. Most objects have none. */
export function countedFields(object: ObjectModel): readonly Field[] {
  let fields = known.get(object);
  if (!fields) {
    fields = [...object.fields.values()].filter(
      ({ computed }) => computed?.kind === "autonumber" || computed?.kind === "summary",
    );
    known.set(object, fields);
  }
  return fields;
}
