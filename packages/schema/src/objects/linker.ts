import type { Clock, Limits } from "@plinth/types";
import type { Config } from "../config/config.ts";
import { AlreadyReported, Mistake } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import { didYouMean } from "../suggest.ts";
import type { TimeZone } from "../time/zone.ts";
import type { Definitions } from "./definitions.ts";
import type { DeclaredObject } from "./object.ts";

/** Resolves names across objects. A computed field is compiled when something first needs it. */
export class Linker {
  readonly limits: Limits;
  readonly timeZone: TimeZone;
  readonly clock: Clock;
  readonly collation: Config["collation"];
  readonly objects: Map<string, DeclaredObject> = new Map();
  /** The computed fields, each after those that it reads. */
  readonly computed: { object: ObjectModel; field: Field }[] = [];
  readonly shortNames: ReadonlyMap<string, string>;
  readonly #broken: ReadonlySet<string>;
  readonly #compiling: string[] = [];

  constructor(config: Config, { broken, shortNames }: Pick<Definitions, "broken" | "shortNames">) {
    this.shortNames = shortNames;
    this.limits = config.limits;
    this.timeZone = config.timeZone;
    this.clock = config.clock;
    this.collation = config.collation;
    this.#broken = broken;
  }

  find(name: string): DeclaredObject | undefined {
    return this.objects.get(this.shortNames.get(name) ?? name);
  }

  object(name: string): ObjectModel {
    const declared = this.find(name);
    if (declared) return declared.object;
    if (this.#broken.has(name)) throw new AlreadyReported();
    const known = [...this.objects.values()].flatMap(({ object }) =>
      object.builtIn ? (object.shortName ?? []) : object.name,
    );
    throw new Mistake(`there is no object \`${name}\`. ${didYouMean(name, known)}`);
  }

  has(object: ObjectModel, name: string): boolean {
    return this.#declared(object).names.includes(name);
  }

  field(object: ObjectModel, spelling: string): Field {
    const name = spelling === "_id" ? "id" : spelling;
    const declared = this.#declared(object);
    if (!declared.names.includes(name)) {
      throw new Mistake(
        `\`${object.name}\` has no field \`${name}\`. ${didYouMean(name, declared.names)}`,
      );
    }
    if (declared.pending.has(name)) this.#compile(declared, name);
    const field = declared.fields.get(name)?.field;
    if (!field) throw new AlreadyReported();
    return field;
  }

  /** A field whose value is in the store, and may be read there. */
  storedField(object: ObjectModel, name: string): Field {
    const field = this.field(object, name);
    if (field.secret) throw new Mistake(`\`${name}\` is a password, which nothing can read`);
    if (field.isLive)
      throw new Mistake(
        `\`${name}\` depends on the clock, the caller or another record, so it cannot be used here`,
      );
    return field;
  }

  /** Compiles the computed fields that nothing else has asked for. */
  finish(): void {
    for (const declared of this.objects.values()) {
      for (const name of declared.pending.keys()) this.#compile(declared, name);
    }
  }

  #declared(object: ObjectModel): DeclaredObject {
    return this.objects.get(object.name) as DeclaredObject;
  }

  #compile({ object, pending, fields }: DeclaredObject, name: string): void {
    const step = `${object.name}.${name}`;
    if (this.#compiling.includes(step)) {
      const cycle = [...this.#compiling.slice(this.#compiling.indexOf(step)), step];
      throw new Mistake(
        `these fields depend on each other in a cycle: ${cycle.join(" → ")}; break it`,
      );
    }
    this.#compiling.push(step);
    const declared = pending.get(name)?.();
    this.#compiling.pop();
    pending.delete(name);
    if (!declared) return;
    fields.set(name, declared);
    this.computed.push({ object, field: declared.field });
  }
}
