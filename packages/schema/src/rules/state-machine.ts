import type { Text } from "@plinth/types";
import { attempt, Mistake } from "../mistake.ts";
import type { Field } from "../model.ts";
import { type Block, block } from "../shapes/block.ts";
import { described, either } from "../shapes/described.ts";
import {
  annotatedMapOf,
  flag,
  type Located,
  located,
  oneOrMore,
  type Shape,
  text,
} from "../shapes/shape.ts";
import { isEmpty, type Node } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { compileCondition, condition } from "./condition.ts";
import { describeCondition } from "./describe-condition.ts";
import type { Guard, StateMachine } from "./rule.ts";
import type { RuleContext, RuleSettings, RuleType } from "./rule-type.ts";

interface Guarded {
  readonly conditions?: Node;
  readonly roles?: string[];
}

interface Way extends Guarded {
  readonly to?: Located<string>;
}

interface State extends Guarded {
  readonly allowed_next?: Way[];
  readonly is_terminal?: boolean;
}

export interface MachineSettings {
  field: string;
  initial: Located<string>[];
  transitions: Map<string, Located<State>>;
}

const GUARD_KEYS = { conditions: condition, roles: oneOrMore(text) };
const wayBlock = block({ to: located(text), ...GUARD_KEYS });

const way: Shape<Way> = described(
  () => either(text, wayBlock),
  (node, reading) => {
    if (node.kind !== "map") return { to: located(text)(node, reading) };
    const given = wayBlock(node, reading);
    return given?.has("to")
      ? given
      : reading.report.error(node.place, "this needs `to`, the state that it leads to");
  },
);

const stateBlock = block({ allowed_next: oneOrMore(way), is_terminal: flag, ...GUARD_KEYS });

const state: Shape<State> = described(
  () => ({ anyOf: [{ type: "null" }, either(stateBlock, oneOrMore(way))] }),
  (node, reading) => {
    if (node.kind === "map") return stateBlock(node, reading);
    return isEmpty(node) ? {} : { allowed_next: oneOrMore(way)(node, reading) };
  },
);

function findField(name: string, { inputs }: RuleContext): Field {
  const { field } = inputs.field([name]);
  if (field.options && field.storage.kind === "text") return field;
  throw new Mistake(`\`${name}\` must be a select of one value, whose options are the states`);
}

/** One for the roles, and one for each condition, so that a refusal can say which has failed. */
function guardsOf({ conditions, roles }: Guarded, { inputs, report }: RuleContext): Guard[] {
  const nodes = conditions?.kind === "list" ? conditions.items : [conditions ?? []].flat();
  const guards = nodes.map((node): Guard => {
    const before = inputs.named.length;
    const holds = compileCondition(node, inputs, "guard", { report, key: "conditions" });
    return {
      roles: undefined,
      text: describeCondition(node),
      holds,
      reads: inputs.named.slice(before),
    };
  });
  if (!roles) return guards;
  return [{ roles, text: `roles: ${roles.join(", ")}`, reads: [], holds: () => true }, ...guards];
}

function buildMachine(
  settings: Block<MachineSettings & RuleSettings>,
  context: RuleContext,
): StateMachine | undefined {
  const { report } = context;
  const field = attempt(report, settings.placeOf("field"), () =>
    findField(settings.field ?? "", context),
  );
  if (!field) return undefined;
  const options = field.options ?? [];
  const checked = ({ value, place }: Located<string>): string => {
    if (!options.includes(value))
      report.error(
        place,
        `\`${value}\` is not an option of \`${field.name}\`. ${didYouMean(value, options)}`,
      );
    return value;
  };

  const transitions = new Map<string, Map<string, Guard[]>>();
  for (const [name, { value: from, place }] of settings.transitions ?? []) {
    const leaving = guardsOf(from, context);
    const ways = new Map<string, Guard[]>();
    for (const { to, ...guarded } of from.allowed_next ?? []) {
      if (to && ways.has(to.value))
        report.error(
          to.place,
          `\`${to.value}\` is listed twice; join the two, with \`any_of\` for their conditions`,
        );
      if (to) ways.set(checked(to), [...leaving, ...guardsOf(guarded, context)]);
    }
    if (from.is_terminal && ways.size > 0)
      report.error(
        place,
        `\`${name}\` is terminal and also has next states; remove one of the two`,
      );
    transitions.set(checked({ value: name, place }), ways);
  }

  const initial = settings.initial?.map(checked);
  const start = field.defaultValue?.({}, "");
  if (initial && typeof start === "string" && !initial.includes(start)) {
    report.error(
      settings.placeOf("initial"),
      `the default of \`${field.name}\` is \`${start}\`, which is not an initial state; change one of them`,
    );
  }
  const described = field.metadata.options as readonly { value: string; label: Text }[];
  const labels = new Map(described.map(({ value, label }) => [value, label]));
  return { kind: "state_machine", field, labels, initial, transitions };
}

export const stateMachineRule: RuleType<MachineSettings> = {
  names: ["state_machine"],
  keys: { field: text, initial: oneOrMore(located(text)), transitions: annotatedMapOf(state) },
  needs: ["field", "transitions"],
  build: buildMachine,
};
