import { createHash } from "node:crypto";
import { cell, textsIn, type Values } from "@plinth/types";
import { attempt, Mistake } from "../mistake.ts";
import type { Field, HiddenColumn } from "../model.ts";
import { findingAid } from "../objects/finding-aid.ts";
import type { Compiling, DeclaredObject } from "../objects/object.ts";
import { type Block, block } from "../shapes/block.ts";
import { flag, listOf, type Shape, text } from "../shapes/shape.ts";
import { holdsText } from "./compile-search.ts";

/** An object's `ai.search`. */
export interface Embedding {
  readonly model: string;
  readonly sources: readonly Field[];
  /** Absent if the vector is kept out of sight. */
  readonly target: Field | undefined;
  /** Where the vector is. */
  readonly column: string;
  /** What is sent to the model. It is empty for a record with no text. */
  textOf(row: Values): string;
}

/** A digest of the text that is waiting for its vector, and of the one that the stored vector stands for. */
export const EMBEDDING_DUE = "_embedding_due";
export const EMBEDDING_DONE = "_embedding_done";
const OWN_VECTOR = "_embedding";

export interface AiSettings {
  search: Block<{ enabled: boolean; fields: string[]; model: string; target_field: string }>;
}

export const aiSettings: Shape<Block<AiSettings>> = block<AiSettings>({
  search: block({ enabled: flag, fields: listOf(text), model: text, target_field: text }),
});

function dueColumn({ model, sources, target, column, textOf }: Embedding): HiddenColumn {
  const reads = sources.map(({ name }) => name);
  const made = [model, column, String(target?.metadata.dimension ?? "")];
  return {
    column: findingAid(EMBEDDING_DUE, "text", [...made, ...reads]),
    index: { columns: [EMBEDDING_DUE], unique: false },
    reads: [...reads, column],
    valueFor(row) {
      const given = textOf(row);
      const hasVector = cell(row, column) !== null;
      if (given === "" && (!hasVector || cell(row, EMBEDDING_DONE) === null)) return null;
      const digest = createHash("sha256")
        .update(JSON.stringify([...made, given]))
        .digest("base64url")
        .slice(0, 22);
      return hasVector && digest === row[EMBEDDING_DONE] ? null : digest;
    },
  };
}

export function compileEmbedding(
  { object, settings }: DeclaredObject,
  { report, linker, config }: Compiling,
): void {
  const given = settings.ai?.search;
  if (!given || given.enabled === false) return;

  const sources = attempt(report, given.placeOf("fields"), () => {
    const fields =
      given.fields?.map((name) => linker.storedField(object, name)) ??
      object.search.fields.filter(({ sensitive }) => !sensitive);
    const odd = fields.find((field) => !holdsText(field) && !field.options);
    if (odd) throw new Mistake(`\`${odd.name}\` holds no text to embed; leave it out`);
    if (fields.length === 0) throw new Mistake("there is no text to embed; list some `fields`");
    return fields;
  });
  const target = attempt(report, given.placeOf("target_field"), () => {
    const field =
      given.target_field === undefined ? undefined : linker.field(object, given.target_field);
    if (field && (field.type !== "vector" || field.required))
      throw new Mistake(`\`${field.name}\` must be a vector field that is not required`);
    return field;
  });
  if (!sources) return;
  if (!config.ai)
    report.warn(
      given.placeOf(),
      "no embeddings are made until the config names an endpoint under `ai`",
    );

  const embedding: Embedding = {
    model: (given.model ?? config.ai?.model ?? "text-embedding-3-small").replace(/^openai\//i, ""),
    sources,
    target,
    column: target?.name ?? OWN_VECTOR,
    textOf: (row) =>
      sources
        .flatMap(({ name }) => textsIn(cell(row, name)))
        .filter((part) => part.trim() !== "")
        .join("\n"),
  };
  const kept = [
    findingAid(EMBEDDING_DONE, "text"),
    ...(target ? [] : [findingAid(OWN_VECTOR, "json")]),
  ];
  object.embedding = embedding;
  object.hidden = [
    ...object.hidden,
    ...kept.map((column) => ({ column, reads: [] })),
    dueColumn(embedding),
  ];
}
