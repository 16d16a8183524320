import { cell, type Json, own, textsIn } from "@plinth/types";
import Big from "big.js";
import type { Path } from "../filters/path.ts";
import { Mistake } from "../mistake.ts";
import type { Field, ObjectModel, Relation } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import { type Scope, type Term, TYPE_OF_KIND } from "./term.ts";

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

  constructor(object: ObjectModel, linker: Linker) {
    this.object = object;
    this.#linker = linker;
  }

  /** Whether its value can change with no write to the record. */
  get isLive(): boolean {
    return this.isVolatile || this.paths.some(({ relations }) => relations.length > 0);
  }

  hasField(names: readonly string[]): boolean {
    let owner: ObjectModel | undefined = this.object;
    for (const name of names.slice(0, -1)) {
      const relation: Relation | undefined = owner?.relations.get(name);
      owner = relation?.many ? undefined : relation?.target;
    }
    return owner !== undefined && this.#linker.has(owner, names.at(-1) ?? "");
  }

  /** Finds a field, through lookups, and the way to its value. A password can only be found set or not. */
  field(
    names: readonly string[],
    isForPresence = false,
  ): { field: Field; read(scope: Scope): Json } {
    const relations: Relation[] = [];
    let owner = this.object;
    for (const name of names.slice(0, -1)) {
      const relation = this.#lookup(owner, name);
      this.paths.push({ relations: [...relations], field: relation.from });
      this.named.push({ relations: [...relations], field: relation.from });
      relations.push(relation);
      owner = relation.target;
    }
    const field = this.#linker.field(owner, names.at(-1) ?? "");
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
    return { field, read };
  }

  /** A field, or one of `$now`, `$today` and `$current_user`. */
  term(names: readonly string[]): Term {
    if (names[0]?.startsWith("$")) return this.#variable(names);
    const { field, read } = this.field(names);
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
    if (names.length === 1 && name === "$now")
      return { type: "datetime", evaluate: ({ now }) => now };
    if (names.length === 1 && name === "$today")
      return { type: "date", evaluate: ({ now }) => now.slice(0, 10) };
    if (names.length > 2 || name !== "$current_user") {
      throw new Mistake(
        `there is no \`${names.join(".")}\`; use $now, $today or $current_user.<field>`,
      );
    }
    if (key === "roles" || key === "permissions")
      return { type: "list", evaluate: ({ user }) => [...(user?.[key] ?? [])] };
    return { type: "text", evaluate: ({ user }) => own(user ?? {}, key)?.toString() ?? null };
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
