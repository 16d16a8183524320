import { type Clock, cell, type Json, own, render, textsIn } from "@plinth/types";
import Big from "big.js";
import { Refusal } from "../fields/field-type.ts";
import { checkKeys, hasKeys } from "../filters/keys.ts";
import type { Path } from "../filters/path.ts";
import { Mistake } from "../mistake.ts";
import type { Field, ObjectModel, Relation } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import { namesTime, readRelativeTime } from "../time/relative.ts";
import { type TimeZone, UTC } from "../time/zone.ts";
import { narrowed, valueAtKeys } from "./json-value.ts";
import { type Scope, type Term, TYPE_OF_KIND } from "./term.ts";

/** A field that has been found, with the way to its value and the keys that lead on into that. */
export interface Input {
  readonly field: Field;
  readonly keys: readonly string[];
  read(scope: Scope): Json;
}

/** What an expression or a condition reads, gathered while it is compiled. */
export class Inputs {
  readonly object: ObjectModel;
  /** Stored fields only: a live formula stands here as the fields that it reads. */
  readonly paths: Path[] = [];
  /** The fields as they are named, with the lookups on the way to them. */
  readonly named: Path[] = [];
  /** Whether it reads the clock or the caller. */
  isVolatile = false;
  /** Whether any value that it reads is marked `sensitive`. */
  isSensitive = false;
  readonly #linker: Linker;
  #readsZone = false;

  constructor(object: ObjectModel, linker: Linker) {
    this.object = object;
    this.#linker = linker;
  }

  /** Whether its value can change with no write to the record. */
  get isLive(): boolean {
    return this.isVolatile || this.paths.some(({ relations }) => relations.length > 0);
  }

  get clock(): Clock {
    return this.#linker.clock;
  }

  /** The config's. Whoever asks for it has a value that changes with it. */
  timeZone(): TimeZone {
    this.#readsZone = true;
    return this.#linker.timeZone;
  }

  /** What a stored value's settings gain, so that it is worked out again when the zone changes. */
  get zoneSettings(): { time_zone?: string } {
    const { timeZone } = this.#linker;
    return this.#readsZone && timeZone !== UTC ? { time_zone: timeZone.name } : {};
  }

  /** Whether the names lead to a field, or to a key in a `json` field. */
  hasField(names: readonly string[]): boolean {
    let owner: ObjectModel | undefined = this.object;
    for (const name of names.slice(0, -1)) {
      const relation: Relation | undefined = owner?.relations.get(name);
      if (owner && !relation && this.#linker.has(owner, name))
        return this.#linker.field(owner, name).type === "json";
      owner = relation?.many ? undefined : relation?.target;
    }
    return owner !== undefined && this.#linker.has(owner, names.at(-1) ?? "");
  }

  /** Finds a field, through lookups, and the way to its value. A password can only be found set or not. */
  field(names: readonly string[], isForPresence = false): Input {
    const relations: Relation[] = [];
    let owner = this.object;
    for (const name of names.slice(0, -1)) {
      if (!owner.relations.has(name) && hasKeys(this.#linker.field(owner, name))) break;
      const relation = this.#lookup(owner, name);
      this.paths.push({ relations: [...relations], field: relation.from });
      this.named.push({ relations: [...relations], field: relation.from });
      relations.push(relation);
      owner = relation.target;
    }
    const [name = "", ...keys] = names.slice(relations.length);
    const field = this.#linker.field(owner, name);
    if (keys.length > 0) checkKeys(field, keys, "expression");
    if (field.secret && !isForPresence)
      throw new Mistake(`\`${field.name}\` is a password, which nothing can read`);
    this.named.push({ relations, field });
    this.isSensitive ||= field.sensitive;

    const formula = field.isLive && field.computed?.kind === "formula" ? field.computed : undefined;
    this.isVolatile ||= formula !== undefined;
    for (const path of formula?.paths ?? [{ relations: [], field }]) {
      this.paths.push({ relations: [...relations, ...path.relations], field: path.field });
    }

    function read(scope: Scope): Json {
      let record: Scope["record"] | undefined = scope.record;
      for (const relation of relations) {
        const [id] = textsIn(record && cell(record, relation.from.name));
        record = id === undefined ? undefined : scope.follow(relation, id);
      }
      if (!record) return null;
      return formula ? formula.valueOrNull({ ...scope, record }) : cell(record, field.name);
    }
    return { field, keys, read };
  }

  /** A field, a time such as `$now`, or a value of `$current_user`. */
  term(names: readonly string[]): Term {
    if (names[0]?.startsWith("$")) return this.#variable(names);
    const { field, keys, read } = this.field(names);
    if (keys.length > 0) {
      const value: Term = {
        type: "a JSON value",
        evaluate: (scope) => valueAtKeys(read(scope), keys),
      };
      return field.type === "location" ? narrowed(value, ["number"]) : value;
    }
    const type = TYPE_OF_KIND[field.storage.kind];
    if (type !== "number") return { type, options: field.options, evaluate: read };
    return {
      type,
      evaluate(scope) {
        const value = read(scope);
        return typeof value === "number" ? new Big(value) : null;
      },
    };
  }

  #variable(names: readonly string[]): Term {
    this.isVolatile = true;
    const [name, key = "id"] = names;
    if (names.length === 1 && namesTime(name)) return this.#time(name);
    if (names.length > 2 || name !== "$current_user") {
      throw new Mistake(
        `there is no \`${names.join(".")}\`; use $now, $today, $this_week, $this_month, $this_quarter, $this_year or $current_user.<field>`,
      );
    }
    if (key === "roles" || key === "permissions")
      return { type: "list", evaluate: ({ user }) => [...(user?.[key] ?? [])] };
    return { type: "text", evaluate: ({ user }) => own(user ?? {}, key)?.toString() ?? null };
  }

  #time(text: string): Term {
    const time = readRelativeTime(text);
    if (time instanceof Refusal) throw new Mistake(`\`${text}\` ${render(time.reason)}`);
    const [type, zone] = [time.isDay ? "date" : "datetime", this.timeZone()] as const;
    return { type, evaluate: ({ now }) => time.stored(type, Date.parse(now), zone) };
  }

  #lookup(owner: ObjectModel, name: string): Relation {
    const relation = owner.relations.get(name);
    if (relation && !relation.many) return relation;
    if (relation)
      throw new Mistake(`\`${name}\` leads to many records; use a summary field for those`);
    throw new Mistake(
      `\`${this.#linker.field(owner, name).name}\` is not a lookup, so it has no fields`,
    );
  }
}
