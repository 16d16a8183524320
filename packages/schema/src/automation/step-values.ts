import type { Values } from "@plinth/types";
import type { Variables } from "../config/environment.ts";
import type { Report } from "../diagnostics.ts";
import type { Scope } from "../expressions/term.ts";
import type { MailTemplate } from "../mail/mail-template.ts";
import { attempt } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import type { Located } from "../shapes/shape.ts";
import type { Node, Place, ScalarNode } from "../source/node.ts";
import type { Fill } from "./automation.ts";
import { RunInputs, type Source, type Subject } from "./run-inputs.ts";
import {
  fillValue,
  type Placeholder,
  placeholdersIn,
  readTemplate,
  type Template,
} from "./template.ts";

/** What reading any automation works with. */
export interface AutomationContext {
  readonly report: Report;
  readonly linker: Linker;
  readonly variables: Variables;
  readonly mails: ReadonlyMap<string, MailTemplate>;
  /** The datasource of the queue, in whose transaction a run writes. */
  readonly mainDatasource: string;
  hasHooks(object: ObjectModel): boolean;
}

/** Compiles the values of one step, and gathers what their placeholders read. */
export class StepValues {
  readonly context: AutomationContext;
  readonly subject: Subject;
  readonly inputs: RunInputs;
  readonly payloadKeys: Located<string>[] = [];
  readonly #sources = new Map<string, Source>();

  constructor(subject: Subject, context: AutomationContext) {
    this.context = context;
    this.subject = subject;
    this.inputs = new RunInputs(subject, context.linker);
  }

  get sensitive(): string[] {
    return [...this.#sources].flatMap(([path, { field }]) => (field?.sensitive ? path : []));
  }

  valuesIn(scope: Scope): Values {
    return Object.fromEntries([...this.#sources].map(([path, { read }]) => [path, read(scope)]));
  }

  /** Runs a step of compiling that reads through `inputs`, and reports its mistake at this place. */
  reading<T>(place: Place, step: () => T): T | undefined {
    const result = attempt(this.context.report, place, step);
    this.payloadKeys.push(...this.inputs.payloadKeys.splice(0).map((value) => ({ value, place })));
    return result;
  }

  add({ path, place }: Placeholder): void {
    const source = this.reading(place, () => this.inputs.value(path));
    if (source) this.#sources.set(path, source);
  }

  template({ text, place }: ScalarNode): Template | undefined {
    const template = readTemplate(text, () => place, this.context);
    for (const placeholder of placeholdersIn(template ?? [])) this.add(placeholder);
    return template;
  }

  /** The field that a text stands for, if that is one placeholder and has been read. */
  fieldIn({ text }: ScalarNode): Field | undefined {
    return this.#sources.get(/^\{\{([^{}]*)\}\}$/.exec(text)?.[1]?.trim() ?? "")?.field;
  }

  /** Any YAML value, with placeholders in its texts. */
  fill(node: Node): Fill {
    if (node.kind === "list") {
      const items = node.items.map((item) => this.fill(item));
      return (values) => items.map((item) => item(values));
    }
    if (node.kind === "map")
      return fillEach([...node.entries].map(([key, entry]) => [key, this.fill(entry.node)]));
    if (typeof node.value !== "string") return () => node.value;
    const template = this.template(node) ?? [];
    return (values) => fillValue(template, values);
  }
}

export function fillEach(entries: readonly (readonly [string, Fill])[]): Fill {
  return (values) => Object.fromEntries(entries.map(([key, fill]) => [key, fill(values)]));
}
