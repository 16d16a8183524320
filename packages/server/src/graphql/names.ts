import type { Logic } from "@plinth/core";
import type { ActionModel, Diagnostic, Field, Model, ObjectModel } from "@plinth/schema";

/* These need no GraphQL library, so that a collision is found at load without one. */

/** The types that every schema may have. An object with such a name gets `Record` after it. */
const OWN_TYPES = [
  "Query",
  "Mutation",
  "Subscription",
  "String",
  "Int",
  "Float",
  "Boolean",
  "ID",
  "JSON",
  "SafeInt",
  "Date",
  "Time",
  "DateTime",
  "PageInfo",
  "DeleteResult",
];

export const LEGAL_NAME: RegExp = /^(?!__)[A-Za-z_]\w*$/;

/** Accents go, signs become `_`, and a letter of another script stands as its code point. */
export function cleanName(name: string): string {
  if (LEGAL_NAME.test(name)) return name;
  const plain = name.normalize("NFKD").replace(/(?<=[A-Za-z])\p{M}+/gu, "");
  const legal = plain.replace(/\W/gu, (sign) =>
    /[\p{L}\p{N}\p{M}]/u.test(sign) ? `u${sign.codePointAt(0)?.toString(16)}` : "_",
  );
  return legal.replace(/^__+/, "_").replace(/^(?=\d|$)/, "_");
}

export function typeName(name: string): string {
  return cleanName(
    cleanName(name).replace(/(?:^|_)+(.?)/g, (_, letter: string) => letter.toUpperCase()),
  );
}

export function fieldName(name: string): string {
  return typeName(name).replace(/^./, (first) => first.toLowerCase());
}

export interface ObjectNames {
  readonly types: Readonly<Record<"record" | "input" | "connection" | "edge", string>>;
  readonly Query: Readonly<Record<"one" | "list" | "connection", string>>;
  readonly Mutation: Readonly<Record<"create" | "update" | "delete", string>>;
  readonly Subscription: Readonly<Record<"create" | "update" | "delete", string>>;
}

export function namesOf({ name, shortName = name }: ObjectModel): ObjectNames {
  const [type, field] = [typeName(shortName), fieldName(shortName)];
  return {
    types: {
      record: OWN_TYPES.includes(type) ? `${type}Record` : type,
      input: `${type}Input`,
      connection: `${type}Connection`,
      edge: `${type}Edge`,
    },
    Query: { one: field, list: `${field}List`, connection: `${field}Connection` },
    Mutation: { create: `create${type}`, update: `update${type}`, delete: `delete${type}` },
    Subscription: {
      create: `${field}Created`,
      update: `${field}Updated`,
      delete: `${field}Deleted`,
    },
  };
}

/** `orders` and `mark_paid` give `ordersMarkPaid`. */
export function actionName({ name, shortName = name }: ObjectModel, action: ActionModel): string {
  return fieldName(shortName) + typeName(action.name);
}

/** Where a lookup's id stands, since its own name holds the record. */
export function idName(object: ObjectModel, { name }: Field): string {
  const taken = [...object.fields.keys(), ...object.relations.keys()].map(cleanName);
  return cleanName(`${name}${taken.includes(cleanName(`${name}_id`)) ? "_ref_id" : "_id"}`);
}

/** The types of the objects, which those of commands and events keep clear of. */
export function reservedTypes({ objects }: Model): Set<string> {
  return new Set([
    ...OWN_TYPES,
    ...[...objects.values()].flatMap((object) => Object.values(namesOf(object).types)),
  ]);
}

function claimsOf(object: ObjectModel): string[] {
  const names = namesOf(object);
  const inScope = (scope: string, list: Iterable<string>): string[] =>
    [...list].map((name) => `${scope}.${name}`);
  const lookups = [...object.fields.values()].filter(({ lookup }) => lookup);
  return [
    ...Object.values(names.types),
    ...(["Query", "Mutation", "Subscription"] as const).flatMap((root) =>
      inScope(root, Object.values(names[root])),
    ),
    ...inScope(
      "Mutation",
      [...object.actions.values()].map((action) => actionName(object, action)),
    ),
    ...inScope(names.types.record, [
      ...[...new Set([...object.fields.keys(), ...object.relations.keys()])].map(cleanName),
      ...lookups.map((field) => idName(object, field)),
    ]),
  ];
}

/** An error for each two objects, fields or events that would have one name in GraphQL. */
export function checkGraphqlNames({ objects }: Model, { events }: Logic): Diagnostic[] {
  // The built-in ones first, so that the error is in a file that the app has.
  const offered = [...objects.values()]
    .filter(({ enableApi }) => enableApi)
    .toSorted((a, b) => Number(!a.builtIn) - Number(!b.builtIn));
  const claimants = [
    ...offered.map((object) => ({
      name: object.name,
      claims: claimsOf(object),
      error: (message: string) => object.diagnose("error", message),
    })),
    ...[...events.values()]
      .filter(({ isBroadcast }) => isBroadcast)
      .map(({ name, file }) => ({
        name,
        claims: [`Subscription.${fieldName(name)}`],
        error: (message: string): Diagnostic => ({ severity: "error", file, message }),
      })),
  ];
  const owners = new Map<string, (typeof claimants)[number]>();
  return claimants.flatMap((claimant) => {
    for (const claim of claimant.claims) {
      const rival = owners.get(claim);
      owners.set(claim, claimant);
      if (!rival) continue;
      const other =
        rival === claimant
          ? "something else in this object"
          : `\`${rival.name}\` in ${rival.error("").file}`;
      return claimant.error(
        `\`${claimant.name}\` needs the GraphQL name \`${claim}\`, and so does ${other}; rename one`,
      );
    }
    return [];
  });
}
