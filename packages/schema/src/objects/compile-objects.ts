import { BUILT_INS, fullNameOf } from "@plinth/types";
import type { Model, ObjectModel } from "../model.ts";
import { compilePermissions } from "../permissions/compile-permissions.ts";
import { compileRules, type RuleFiles } from "../rules/compile-rules.ts";
import { compileSearch } from "../search/compile-search.ts";
import { compileEmbedding } from "../search/embedding.ts";
import type { Node } from "../source/node.ts";
import { hiddenColumnsFor } from "./hidden-columns.ts";
import { checkLookupKeys } from "./lookup-keys.ts";
import { type Compiling, declareObject } from "./object.ts";
import { linkObjects } from "./relations.ts";
import { checkRenames, checkStorage } from "./storage-checks.ts";
import { buildTable } from "./table.ts";

/** Compiles in rounds, since each round may refer to what the one before made of any object. */
export function compileObjects(
  nodes: ReadonlyMap<string, Node>,
  filesOf: (object: string) => RuleFiles & { readonly permissions: readonly Node[] },
  datasources: readonly string[],
  compiling: Compiling,
): Pick<Model, "objects" | "builtIns" | "find" | "computed"> {
  const { linker, report } = compiling;
  for (const [name, node] of nodes) {
    const declared = declareObject(name, node, compiling);
    if (declared) linker.objects.set(name, declared);
  }
  const all = [...linker.objects.values()];
  checkStorage(all, datasources, report);
  linkObjects(linker, report);
  linker.finish();
  checkRenames(all, report);

  const stored = linker.computed.filter(({ field }) => !field.isLive);
  for (const { object, names, fields } of all) {
    object.fields = new Map(
      names.flatMap((name) =>
        fields.has(name) ? [[name, linker.field(object, name)] as const] : [],
      ),
    );
    object.files = [...object.fields.values()].filter(({ file }) => file);
    object.acyclic = [...object.fields.values()].filter(({ lookup }) => lookup?.isAcyclic);
    object.derived = stored.flatMap((each) =>
      each.object === object && each.field.computed?.kind === "formula" ? each.field : [],
    );
    object.rollups = stored.flatMap(({ field }) =>
      field.computed?.kind === "summary" && field.computed.relation.target === object ? field : [],
    );
  }
  for (const declared of all) {
    declared.object.rules = compileRules(declared, filesOf(declared.object.name), compiling);
    declared.object.hidden = [...declared.object.fields.values()].flatMap(hiddenColumnsFor);
    compileSearch(declared, report);
    compileEmbedding(declared, compiling);
    buildTable(declared, report);
  }
  for (const declared of all) checkLookupKeys(declared, report);
  compilePermissions((object) => filesOf(object).permissions, compiling);

  const objects = new Map(all.map(({ object }) => [object.name, object]));
  const { shortNames } = linker;
  return {
    objects,
    builtIns: Object.fromEntries(
      BUILT_INS.map((name): [string, ObjectModel | undefined] => [
        name,
        objects.get(fullNameOf(name)),
      ]),
    ) as Model["builtIns"],
    find: (name) => objects.get(name) ?? objects.get(shortNames.get(name) ?? ""),
    computed: linker.computed,
  };
}
