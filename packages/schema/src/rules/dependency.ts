import { type Json, not } from "@plinth/types";
import { chooseRelation } from "../fields/summary.ts";
import { readTrustedFilter } from "../filters/written.ts";
import { attempt } from "../mistake.ts";
import { checkReach } from "../objects/scope.ts";
import { anything, oneOf, text } from "../shapes/shape.ts";
import type { RuleType } from "./rule-type.ts";

export interface DependencySettings {
  object: string;
  via: string;
  filters: Json;
  require: "none" | "any" | "all";
}

export const dependencyRule: RuleType<DependencySettings> = {
  names: ["dependency"],
  keys: { object: text, via: text, filters: anything, require: oneOf("none", "any", "all") },
  needs: ["object", "require"],
  build({ object: name = "", via, filters, require, placeOf }, { inputs, linker, report }) {
    const owner = inputs.object;
    const related = attempt(report, placeOf("object"), () => {
      checkReach(owner, linker.object(name));
      return linker.object(name);
    });
    if (!related) return undefined;

    // A lookup of an object to itself could be read both ways, and means the children.
    const lookups = [...owner.relations.values()].filter(
      ({ kind }) => kind === "lookup" && related !== owner,
    );
    const candidates = [...owner.childLists, ...lookups].filter(({ target }) => target === related);
    const relation = attempt(report, placeOf(via === undefined ? "object" : "via"), () =>
      chooseRelation(candidates, via, `no lookup joins \`${name}\` and \`${owner.name}\`; add one`),
    );
    const filter = attempt(report, placeOf("filters"), () => ({
      where: readTrustedFilter(filters, related, linker),
    }));
    if (!relation || !filter) return undefined;

    inputs.field([relation.from.name]);
    if (require !== "all")
      return { kind: "dependency", relation, where: filter.where, needsOne: require === "any" };
    if (!filter.where)
      return report.error(
        placeOf("require"),
        "`require: all` needs `filters`, which all related records must match",
      );
    return { kind: "dependency", relation, where: not(filter.where), needsOne: false };
  },
};
