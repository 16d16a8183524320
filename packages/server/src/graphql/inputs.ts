import { type Session, viewOf } from "@plinth/core";
import { type Field, invalid, type ObjectModel, operatorsOf } from "@plinth/schema";
import { type Json, msg, quote, type Values } from "@plinth/types";
import { type GraphQLFieldConfigArgumentMap, GraphQLInputObjectType } from "graphql";
import { cleanName, namesOf } from "./names.ts";
import { inputTypeOf } from "./scalars.ts";
import type { Arguments } from "./scope.ts";

/** GraphQL has no `$` in a name, and no input that is a number or an object. So each atomic change is an argument. */
const DESCRIPTIONS = {
  inc: "Amounts to add to numbers.",
  add: "Members to add to lists.",
  remove: "Members to take out of lists.",
};

export function changeArguments(
  session: Session,
  object: ObjectModel,
): GraphQLFieldConfigArgumentMap {
  const { editable, readable } = viewOf(session, object);
  function inputFor(operator: string, suffix: string): GraphQLInputObjectType | undefined {
    const takesIt = (field: Field): boolean =>
      readable.includes(field) && operatorsOf(field).includes(operator);
    const fields = editable
      .filter(takesIt)
      .map((field) => [cleanName(field.name), { type: inputTypeOf(field) }]);
    // No object's type has an underscore inside its name.
    const name = `${namesOf(object).types.input}_${suffix}`;
    return fields.length > 0
      ? new GraphQLInputObjectType({ name, fields: Object.fromEntries(fields) })
      : undefined;
  }

  const [numbers, lists] = [inputFor("$inc", "Numbers"), inputFor("$add", "Lists")];
  return {
    ...(numbers && { inc: { type: numbers, description: DESCRIPTIONS.inc } }),
    ...(lists && {
      add: { type: lists, description: DESCRIPTIONS.add },
      remove: { type: lists, description: DESCRIPTIONS.remove },
    }),
  };
}

/** An input, under the names that the object's file has. */
export function dataFrom(object: ObjectModel, input: unknown): Record<string, unknown> {
  const names = [...object.fields.keys(), ...object.relations.keys()];
  const entries = Object.entries(input as Values).map(([key, value]) => {
    const name = names.find((each) => cleanName(each) === key) ?? key;
    const relation = object.relations.get(name);
    return [
      name,
      relation?.kind === "children"
        ? (value as Json[] | null)?.map((child) => dataFrom(relation.target, child))
        : value,
    ];
  });
  return Object.fromEntries(entries);
}

/** An update's `input` and its atomic changes, as the one body that other protocols send. */
export function changesFrom(object: ObjectModel, args: Arguments): Arguments {
  const values = dataFrom(object, args.input ?? {});
  const operators = new Map<string, Arguments>();
  for (const argument of Object.keys(DESCRIPTIONS)) {
    for (const [name, operand] of Object.entries(dataFrom(object, args[argument] ?? {}))) {
      if (Object.hasOwn(values, name))
        throw invalid(
          argument,
          msg`${quote(name)} stands in both \`input\` and ${quote(argument)}. Keep one.`,
        );
      operators.set(name, { ...operators.get(name), [`$${argument}`]: operand });
    }
  }
  return { ...values, ...Object.fromEntries(operators) };
}
