import type { Values } from "@plinth/types";
import { Document, isMap, isSeq, visit } from "yaml";
import type { Draft } from "./draft.ts";

const WIDTH = 120;

const HOW_TO_GRANT = ` Nothing is granted yet, so only the operator reaches these records. To let users in, add grants such as:
 permission_set:
   allowRead: [authenticated]`;

/** The object as a person would write it, with each field on one line where that fits. */
export function objectFileOf({ fields, uniqueIndexes }: Draft): string {
  const declared = fields.flatMap(({ name, definition }): [string, Values][] =>
    definition ? [[name, definition]] : [],
  );
  const indexes = uniqueIndexes.map((names) => ({ fields: names, unique: true }));
  const document = new Document(
    { fields: new Map(declared), ...(indexes.length > 0 && { indexes }) },
    { aliasDuplicateObjects: false },
  );
  visit(document, {
    Collection(_, node, path) {
      const depth = path.filter((each) => isMap(each) || isSeq(each)).length;
      node.flow = depth > 2 || (depth === 2 && JSON.stringify(node).length < WIDTH - 20);
    },
  });
  document.comment = HOW_TO_GRANT;
  return document.toString({ lineWidth: WIDTH + 40 });
}
