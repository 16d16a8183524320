import type { Choice } from "@plinth/core";
import type { Field, Relation } from "@plinth/schema";
import {
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  getNamedType,
  isNonNullType,
  Kind,
} from "graphql";

/* A selection as core's choices, from which a database can build the answer itself. */

/** What a field of a record's type stands for. It is kept in the field's `extensions`. */
export interface Meaning {
  readonly field?: Field;
  /** One that leads to a single record. */
  readonly relation?: Relation;
}

type Fragments = GraphQLResolveInfo["fragments"];

/** The selected fields by their keys, in the order of the answer. One under a directive depends on the variables. */
function collect(
  parents: readonly FieldNode[],
  fragments: Fragments,
): Map<string, FieldNode[]> | undefined {
  const fields = new Map<string, FieldNode[]>();
  const spread = new Set<string>();
  const add = (node?: Pick<FieldNode, "selectionSet">): boolean =>
    (node?.selectionSet?.selections ?? []).every((each) => {
      if (each.directives?.length) return false;
      if (each.kind === Kind.INLINE_FRAGMENT) return add(each);
      const name = each.name.value;
      if (each.kind === Kind.FRAGMENT_SPREAD)
        return spread.has(name) || (spread.add(name) && add(fragments[name]));
      const key = each.alias?.value ?? name;
      return fields.set(key, [...(fields.get(key) ?? []), each]);
    });
  return parents.every(add) ? fields : undefined;
}

function choose(
  type: GraphQLObjectType,
  parents: readonly FieldNode[],
  fragments: Fragments,
): Choice[] | undefined {
  const fields = collect(parents, fragments);
  const choices = [...(fields ?? [])].map(([key, nodes]): Choice | undefined => {
    const definition = type.getFields()[nodes[0]?.name.value ?? ""];
    // Only `__typename` is valid and has no definition.
    if (!definition) return { key, text: type.name };
    const { field, relation }: Meaning = definition.extensions;
    if (field) return { key, field, isRequired: isNonNullType(definition.type) };
    if (!relation) return undefined;
    const inner = choose(getNamedType(definition.type) as GraphQLObjectType, nodes, fragments);
    return inner && { key, relation, choices: inner };
  });
  return fields && choices.every((each) => each !== undefined) ? choices : undefined;
}

/** For a field that gives records. There are none if it selects a list of related records, or has a directive inside. */
export function choicesOf({
  returnType,
  fieldNodes,
  fragments,
}: GraphQLResolveInfo): Choice[] | undefined {
  return choose(getNamedType(returnType) as GraphQLObjectType, fieldNodes, fragments);
}
