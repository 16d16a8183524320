import { CHANGE_KINDS, type Condition, cell, type Json, type Test, testFor } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { holdsDates, readOwnFilter, readTrustedFilter } from "../filters/written.ts";
import { attempt, Mistake } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import { fingerprint } from "../objects/field.ts";
import type { Linker } from "../objects/linker.ts";
import type { Block } from "../shapes/block.ts";
import type { Located } from "../shapes/shape.ts";
import { nearest } from "../suggest.ts";
import { Schedule } from "../time/cron.ts";
import { type Duration, readDuration, spellDuration } from "../time/duration.ts";
import { later } from "../time/relative.ts";
import type { TimeZone } from "../time/zone.ts";
import type { Automation, AutomationTrigger } from "./automation.ts";
import { isChangeOf } from "./run-inputs.ts";

export interface TriggerSettings {
  object: string;
  when: Json;
  after: Duration;
  at: string;
  on: Located<string>[];
  changed: Located<string>[];
  schedule: string;
  time_zone: TimeZone;
}

export type Triggered = Pick<Automation, "object" | "trigger" | "summary">;

/** Keys that mean nothing without another. */
const NEEDS = [
  ["changed", "on"],
  ["time_zone", "schedule"],
  ["after", "object"],
  ["at", "object"],
] as const;

const OWN_FILTER_MENDS = {
  related: "whose changes `when` would not follow; use a summary field, or a step's `if`",
  variable: "; for a time, use `after`, `at` or `schedule`",
};

/** Reads what sets an automation off. */
export class TriggerReader {
  readonly #given: Block<TriggerSettings>;
  readonly #linker: Linker;
  readonly #report: Report;
  readonly #sources: ReadonlySet<string>;

  constructor(
    given: Block<TriggerSettings>,
    { linker, report }: { linker: Linker; report: Report },
    sources: Iterable<string>,
  ) {
    this.#given = given;
    this.#linker = linker;
    this.#report = report;
    this.#sources = new Set(sources);
  }

  /** Gives nothing if it cannot work, and reports why. */
  read(): Triggered | undefined {
    const { has, object: name } = this.#given;
    const [kind, rival] = ["after", "at", "on", "schedule"].filter(has);
    if (rival)
      return this.#refuse(rival, `an automation has one trigger; keep \`${kind}\` or \`${rival}\``);
    const lone = NEEDS.find(([key, other]) => has(key) && !has(other));
    if (lone) return this.#refuse(lone[0], `\`${lone[0]}\` needs \`${lone[1]}\` beside it`);

    const object = name === undefined ? name : this.#at("object", () => this.#linker.object(name));
    if (has("object") && !object) return undefined;
    if (kind === "on") return this.#onEvents(object);
    if (has("when") && !object) return this.#refuse("when", "`when` needs `object` beside it");
    if (kind === "schedule") return this.#onSchedule(object);
    if (object && (kind || has("when"))) return this.#onRecord(object);
    return this.#refuse(
      "",
      "an automation needs a trigger: `object` with `when`, `after` or `at`; or `on`; or `schedule`",
    );
  }

  #onRecord(object: ObjectModel): Triggered | undefined {
    const { after, at, when = null, has } = this.#given;
    const filter = this.#ownFilter(object);
    const time = at === undefined ? at : this.#at("at", () => this.#readTime(object, at));
    if (!filter || (has("at") && !time) || (has("after") && !after)) return undefined;

    const { matches } = filter;
    const zone = this.#linker.timeZone;
    const fields = [...filter.fields, ...(time ? [time.field] : [])];
    const timed = {
      matches,
      reads: [...new Set(fields.map(({ name }) => name))],
      definition: [when, after ? spellDuration(after) : (at ?? ""), zone.name, fingerprint(fields)],
    };
    const described = (trigger: AutomationTrigger, ...words: string[]): Triggered => ({
      object,
      trigger,
      summary: [...this.#describeFilter(), ...words].join(", "),
    });

    if (after) {
      const dueAt = (since: number): number => later(since, after, zone);
      return described({ ...timed, kind: "after", dueAt }, `after ${spellDuration(after)}`);
    }
    if (!time) return described({ kind: "match", matches });
    function dueAt(record: Record<string, Json>): number | undefined {
      const value = time && cell(record, time.field.name);
      if (typeof value !== "string") return undefined;
      const start = time?.field.storage.kind === "date" ? zone.startOfDay(value) : value;
      return later(Date.parse(start), time?.offset, zone);
    }
    return described({ ...timed, kind: "at", dueAt }, `at ${at}`);
  }

  #readTime(object: ObjectModel, text: string): { field: Field; offset: Duration | undefined } {
    const [, name = text, sign, length] = object.fields.has(text)
      ? []
      : (/^(.+?)\s*([+-])\s*(\d.*)$/.exec(text) ?? []);
    const field = this.#linker.storedField(object, name);
    if (!holdsDates(field))
      throw new Mistake(
        `\`at\` needs a date or datetime, and the type of \`${name}\` is ${field.type}`,
      );
    const offset = sign === undefined ? undefined : readDuration(sign + length);
    if (sign !== undefined && !offset)
      throw new Mistake(
        `\`${length}\` is not a length of time; write a whole number and s, m, h, d, w, mo or y, as in \`${name}-1d\``,
      );
    return { field, offset };
  }

  #onEvents(named: ObjectModel | undefined): Triggered | undefined {
    const { on = [], changed, has } = this.#given;
    if (on.length === 0) return this.#refuse("on", "`on` needs the name of at least one event");
    const events = on.flatMap(({ value, place }) => {
      const name = attempt(this.#report, place, () => this.#readEvent(value));
      return name === undefined ? [] : { value: name, place };
    });
    if (events.length < on.length) return undefined;

    const changedObjects = [...this.#linker.objects.values()]
      .map((declared): ObjectModel => declared.object)
      .filter((each) => events.some(({ value }) => isChangeOf(each, value)));
    const object = named ?? (changedObjects.length === 1 ? changedObjects[0] : undefined);
    if (named && !changedObjects.includes(named))
      return this.#refuse(
        "object",
        `no event in \`on\` is a change of \`${named.name}\`, so a run has no record; remove \`object\``,
      );
    if (has("when") && !object)
      return this.#refuse(
        "when",
        "`when` needs `on` to name changes of one object; use a step's `if`",
      );
    if (changed && !events.some(({ value }) => value === `${object?.name}.updated`))
      return this.#refuse(
        "changed",
        "`changed` narrows the updates of one object; name those in `on`",
      );

    const matches = object ? this.#ownFilter(object)?.matches : () => true;
    const fields = changed?.flatMap(
      ({ value, place }) =>
        attempt(
          this.#report,
          place,
          () => object && this.#linker.storedField(object, value).name,
        ) ?? [],
    );
    const narrowing = fields ? [`if ${fields.join(" or ")} has changed`] : [];
    return (
      matches && {
        object,
        trigger: { kind: "event", events, matches, changed: fields },
        summary: [
          `on ${on.map(({ value }) => value).join(", ")}`,
          ...narrowing,
          ...this.#describeFilter(),
        ].join(", "),
      }
    );
  }

  /** Any other event is checked once the app's code is loaded. */
  #readEvent(name: string): string {
    const [first = "", ...rest] = name.split(".");
    const object = this.#linker.find(first)?.object;
    const fullName = [object?.name, ...rest].join(".");
    if (isChangeOf(object, fullName)) return fullName;

    const changes = [...this.#linker.objects.values()].flatMap(({ object: each }) =>
      CHANGE_KINDS.map((kind) => `${each.shortName ?? each.name}.${kind}`),
    );
    const meant = rest.length > 0 && !this.#sources.has(first) && nearest(name, changes, 2);
    if (meant) throw new Mistake(`there is no event \`${name}\`; did you mean \`${meant}\`?`);
    return name;
  }

  #onSchedule(object: ObjectModel | undefined): Triggered | undefined {
    const { schedule: line, time_zone: zone = this.#linker.timeZone, when } = this.#given;
    const schedule = line && this.#at("schedule", () => new Schedule(line, zone));
    const filter = this.#at("when", (): { where?: Condition } => ({
      where: object && readTrustedFilter(when, object, this.#linker),
    }));
    if (!line || !schedule || !filter) return undefined;
    return {
      object,
      trigger: { kind: "schedule", schedule, where: filter.where, definition: [line, zone.name] },
      summary: [`at "${line}" in ${zone.name}`, ...this.#describeFilter()].join(", "),
    };
  }

  #ownFilter(object: ObjectModel): { matches: Test; fields: Field[] } | undefined {
    const filter = this.#at("when", () =>
      readOwnFilter(this.#given.when, object, this.#linker, OWN_FILTER_MENDS),
    );
    return filter && { matches: testFor(filter.where), fields: filter.fields };
  }

  #describeFilter(): string[] {
    const { when } = this.#given;
    return when === undefined ? [] : [`when ${JSON.stringify(when)}`];
  }

  #at<T>(key: string, step: () => T): T | undefined {
    return attempt(this.#report, this.#given.placeOf(key), step);
  }

  #refuse(key: string, message: string): undefined {
    return this.#report.error(this.#given.placeOf(key), message);
  }
}
