import {
  type Description,
  type Field,
  localize,
  type Model,
  type ObjectModel,
} from "@plinth/schema";
import { textsIn } from "@plinth/types";
import { JSON_VALUE, typeFor } from "./json-schema.ts";
import type { TypeNames } from "./names.ts";
import { comment, indent, inline, key, listOf, literal, union } from "./syntax.ts";

/** One object's file, which notes what it needs from the others. */
export class ObjectFile {
  readonly #model: Model;
  readonly #object: ObjectModel;
  readonly #allNames: ReadonlyMap<ObjectModel, TypeNames>;
  readonly #names: TypeNames;
  readonly #imports = new Map<string, string>();

  constructor(model: Model, object: ObjectModel, names: ReadonlyMap<ObjectModel, TypeNames>) {
    this.#model = model;
    this.#object = object;
    this.#allNames = names;
    this.#names = names.get(object) as TypeNames;
  }

  sections(): string[][] {
    const { record, create, update, options } = this.#names;
    const fields = [...this.#object.fields.values()];
    const inputs = fields.filter(
      (field) => field.origin === "input" && !this.#object.permissions.reserved.has(field),
    );
    const declarations = [
      ...[...options].map(([field, name]) => [
        `export type ${name} = ${union((field.options ?? []).map(literal))};`,
      ]),
      [
        ...this.#describe(this.#object.metadata),
        ...declare(
          record,
          fields.filter(({ secret }) => !secret).flatMap((field) => this.#read(field)),
        ),
      ],
      this.#object.builtIn
        ? [...comment("Only the account routes make these."), `export type ${create} = never;`]
        : declare(create, [
            "id?: string;",
            ...inputs.flatMap((field) => this.#write(field, field.required && !field.defaultValue)),
            ...this.#childLists(),
          ]),
      declare(
        update,
        inputs.flatMap((field) => this.#write(field, false)),
      ),
    ];
    const imports = [...this.#imports]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, file]) => `import type { ${name} } from ${literal(`./${file}.js`)};`);
    return [imports, ...declarations];
  }

  #describe({ label = "", description = "" }: Description, note?: string): string[] {
    return comment(
      ...textsIn(localize([label, description], this.#model.phrasebook.translator())),
      note,
    );
  }

  #typeOf(field: Field): string {
    const option = this.#names.options.get(field);
    if (option) return field.storage.kind === "list" ? listOf(option) : option;
    // These are lists of names, which only the account operations write.
    if (field.type === "json" && this.#object.permissions.reserved.has(field)) return "string[]";
    const type = typeFor(field.type === "json" ? field.metadata.schema : field.schema);
    if (type.includes(JSON_VALUE)) this.#imports.set(JSON_VALUE, "index");
    return type;
  }

  #read(field: Field): string[] {
    const type = this.#typeOf(field) + (isAlwaysSet(field) ? "" : " | null");
    return [
      ...this.#describe(field.metadata),
      `${key(field.name)}${canBeHidden(this.#object, field) ? "?" : ""}: ${type};`,
    ];
  }

  /** With `lookup_by`, a record may also be named by a key. */
  #inputTypeOf(field: Field): string {
    const target = this.#object.relations.get(field.name)?.target;
    const keys = (field.lookup?.by ?? []).map((name) =>
      inline([`${key(name)}: ${typeFor(target?.fields.get(name)?.schema)}`]),
    );
    if (keys.length === 0) return this.#typeOf(field);
    const one = union(["string", ...keys]);
    return field.storage.kind === "list" ? listOf(one) : one;
  }

  #write(field: Field, isNeeded: boolean): string[] {
    const type = union([
      this.#inputTypeOf(field),
      ...(["date", "datetime"].includes(field.storage.kind) ? ["Date"] : []),
      ...(field.required ? [] : ["null"]),
      // To the compiler, an object that leaves this field out still has the inherited method.
      ...(!isNeeded && /^[a-z]/.test(field.name) && field.name in {}
        ? [`{}[${literal(field.name)}]`]
        : []),
    ]);
    return [
      ...this.#describe(field.metadata, field.readonly ? "Only trusted code sets it." : undefined),
      `${key(field.name)}${isNeeded ? "" : "?"}: ${type};`,
    ];
  }

  #childLists(): string[] {
    return [...this.#object.relations.values()].flatMap(({ name, kind, target, to }) => {
      const names = this.#allNames.get(target);
      if (kind !== "children" || target.builtIn || !names) return [];
      if (target !== this.#object) this.#imports.set(names.create, names.file);
      return `${key(name)}?: Omit<${names.create}, ${literal(to.name)}>[];`;
    });
  }
}

function declare(name: string, members: readonly string[]): string[] {
  return members.length > 0
    ? [`export interface ${name} {`, ...indent(members), "}"]
    : [`export type ${name} = ${inline([])};`];
}

function isAlwaysSet({ name, origin, required, computed }: Field): boolean {
  if (origin === "system") return !name.endsWith("_by");
  if (computed?.kind === "summary") return computed.func === "count" || computed.func === "sum";
  return required || computed?.kind === "autonumber";
}

function canBeHidden({ permissions: { visibleTo, grants } }: ObjectModel, field: Field): boolean {
  const isLimited = visibleTo.get(field)?.some(({ roles }) => !roles.includes("public")) ?? false;
  return isLimited || grants.read.some(({ fields }) => fields && !fields.has(field.name));
}
