import { attempt } from "../mistake.ts";
import { type Located, located, oneOrMore, text, unread } from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";
import type { Validator } from "./rule.ts";
import type { RuleType } from "./rule-type.ts";

export const customRule: RuleType<{ validator: Node; field: string; lock: Located<string>[] }> = {
  names: ["custom"],
  keys: { validator: unread, field: text, lock: oneOrMore(located(text)) },
  needs: ["validator"],
  build({ validator: node, lock: named, placeOf }, { hookFiles, inputs, linker, report }) {
    const lock = named?.flatMap(
      ({ value, place }) =>
        attempt(report, place, () => linker.storedField(inputs.object, value).name) ?? [],
    );
    if (node?.kind === "scalar" && node.code)
      return { kind: "custom", validator: node.code as Validator, lock };
    const name = node && text(node, { report, key: "validator" });
    if (name === undefined) return undefined;

    const expected = `${inputs.object.name}.hook.ts`;
    const [file, second] = hookFiles;
    const refuse = (message: string): undefined => report.error(placeOf("validator"), message);
    if (!/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name))
      return refuse(
        `\`validator\` is the name of a function that ${expected} exports, and not code`,
      );
    if (!file) return refuse(`there is no ${expected} to export \`${name}\` from; add it`);
    if (second)
      return refuse(`both ${file} and ${second} could hold \`${name}\`; keep one hook file`);
    return { kind: "custom", validator: { file, name }, lock };
  },
};
