import type { JsonSchema } from "@plinth/types";
import type { Config } from "../config/config.ts";
import { attempt } from "../mistake.ts";
import type { ObjectModel } from "../model.ts";
import { type Block, block } from "../shapes/block.ts";
import { schemaOf } from "../shapes/described.ts";
import { anything, listOf, located, oneOrMore, text, unreadAs } from "../shapes/shape.ts";
import type { AppFile } from "../source/discover.ts";
import { child, type Node } from "../source/node.ts";
import { readNode, readText, startOf } from "../source/read-file.ts";
import { duration } from "../time/duration.ts";
import { timeZone } from "../time/zone-shape.ts";
import type { Automation } from "./automation.ts";
import { checkTransitions } from "./data-steps.ts";
import { isChangeOf } from "./run-inputs.ts";
import { type AutomationContext, StepValues } from "./step-values.ts";
import { readStep, stepSchema } from "./steps.ts";
import { type Triggered, TriggerReader, type TriggerSettings } from "./triggers.ts";

type Settings = TriggerSettings & { steps: Node[] };

const automationBlock = block<Settings>(
  {
    object: text,
    when: anything,
    after: duration,
    at: text,
    on: oneOrMore(located(text)),
    changed: oneOrMore(located(text)),
    schedule: text,
    time_zone: timeZone,
    steps: listOf(unreadAs(stepSchema)),
  },
  { needsValue: ["object", "when", "after", "at", "changed"] },
);

/** Other tools have files with this suffix too, and one may have been in the app before Plinth read them. */
const IS_OURS = /(^|[{,]\s*)["']?(steps?|object)["']?\s*:|^\s*"(steps|object)"\s*:/im;

/** As in `text: Order #{{number}}`. */
const CUT_SHORT = /(?<=^[^"'#\n]*: [^"'#\n]* )#\{\{/gm;

export function automationSchema(): JsonSchema {
  return schemaOf(automationBlock);
}

/** The steps fill in their own variables, together with their placeholders. */
function withVariables(node: Node, { variables }: AutomationContext): Node {
  if (node.kind !== "map") return node;
  const entries = [...node.entries].map(
    ([key, entry]) =>
      [key, key === "steps" ? entry : { ...entry, node: variables.inNode(entry.node) }] as const,
  );
  return { ...node, entries: new Map(entries) };
}

function isAbout(object: ObjectModel, { object: own, trigger }: Triggered): boolean {
  const events = trigger.kind === "event" ? trigger.events : [];
  return own === object || events.some(({ value }) => isChangeOf(object, value));
}

function checkDatasources(
  triggered: Triggered,
  given: Block<Settings>,
  context: AutomationContext,
): void {
  const apart = [...context.linker.objects.values()].find(
    ({ object }) => object.datasource !== context.mainDatasource && isAbout(object, triggered),
  )?.object;
  if (apart)
    context.report.error(
      given.placeOf(given.has("on") ? "on" : "object"),
      `the queue is not in the datasource \`${apart.datasource}\`, so it cannot be written with \`${apart.name}\`; call \`enqueue\` in an \`afterCommit\` hook`,
    );
}

/** Only the first step is sure to find the record as `when` describes it. */
function checkFirstStep(
  object: ObjectModel | undefined,
  given: Block<Settings>,
  { report }: AutomationContext,
): void {
  const first = given.steps?.find((step) => child(step, "update") || child(step, "call"));
  const update = child(first, "if") ? undefined : child(first, "update");
  if (object && update)
    attempt(report, update.place, () => checkTransitions(object, given.when, update));
}

/** A run is in the project of its record or its event. */
function mayHaveProject(
  object: ObjectModel | undefined,
  events: readonly string[],
  { eventSources }: Config,
): boolean {
  const ofRecord = object !== undefined && object.scope !== "global";
  if (events.length === 0) return ofRecord;
  return events.some((event) => {
    const source = eventSources.get(event.split(".")[0] ?? "");
    if (source) return source.project !== undefined;
    return ofRecord || !isChangeOf(object, event);
  });
}

function readAutomation(
  file: AppFile,
  node: Node,
  config: Config,
  context: AutomationContext,
): Automation | undefined {
  const { report } = context;
  const given = automationBlock(withVariables(node, context), {
    report,
    key: "an automation",
    strict: true,
  });
  const triggered = given && new TriggerReader(given, context, config.eventSources.keys()).read();
  if (!given || !triggered) return undefined;
  if (!given.steps?.length)
    report.error(given.placeOf("steps"), "an automation needs a list of `steps`");
  const { object, trigger } = triggered;
  checkDatasources(triggered, given, context);
  checkFirstStep(object, given, context);

  const events = trigger.kind === "event" ? trigger.events.map(({ value }) => value) : [];
  const subject = { object, events, mayHaveProject: mayHaveProject(object, events, config) };
  const read = (given.steps ?? []).map((step) => {
    const values = new StepValues(subject, context);
    return { step: readStep(step, values), values };
  });
  return {
    ...triggered,
    name: file.stem,
    file: file.path,
    steps: read.flatMap(({ step }) => step ?? []),
    payloadKeys: read.flatMap(({ values }) => values.payloadKeys),
  };
}

/** Reads the `*.automation.yml` files, by name. */
export function readAutomations(
  dir: string,
  files: readonly AppFile[],
  config: Config,
  context: AutomationContext,
): Map<string, Automation> {
  const { report } = context;
  const automations = new Map<string, Automation>();
  for (const file of files) {
    const content = readText(dir, file.path, report, config.limits.object_file_bytes);
    if (content === undefined) continue;
    if (!IS_OURS.test(content)) {
      report.warn(startOf(file.path), "this file is not read, since an automation has `steps`");
      continue;
    }
    for (const { index: offset } of content.matchAll(CUT_SHORT))
      report.warn(
        { file: file.path, text: content, offset },
        "YAML reads this `#` as the start of a comment; put the whole text in quotes",
      );
    const twin = automations.get(file.stem);
    if (twin)
      report.error(startOf(file.path), `${twin.file} is called \`${file.stem}\` too; rename one`);
    const node = readNode(dir, file.path, report);
    const automation = node && readAutomation(file, node, config, context);
    if (automation) automations.set(file.stem, automation);
  }
  for (const { object } of context.linker.objects.values())
    object.automations = [...automations.values()].filter((each) => isAbout(object, each));
  return automations;
}
