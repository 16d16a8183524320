import { readFileSync, statSync } from "node:fs";

const MOST_BYTES = 1_000_000;
const NAME = /^(?<stem>.+?)(?:\.(?<suffix>[a-z]+))?\.(?<format>[a-z]+)$/i;

const YAML = /^ya?ml$/;
const TABLE = /^(csv|tsv|xlsx|jsonl|ndjson)$/;
const SCRIPT = /^[cm]?[jt]s$/;

/** What people call an object's file, with no suffix or with another tool's. */
const OBJECT_SUFFIXES = ["", "model", "schema", "entity", "table"];
/** A map, since other tools have a list under `fields`. */
const FIELDS_IN_YAML = /^fields:[ \t]*(\{|(#.*)?(\r?\n[ \t]*(#.*)?)*\n[ \t]+[^\s#-])/m;
const FIELDS_IN_JSON = /^(\{| {2}|\t)"fields":\s*\{\s*"[^"]+":\s*\{\s*"type"/m;

function holds(file: string, pattern: RegExp): boolean {
  return statSync(file).size <= MOST_BYTES && pattern.test(readFileSync(file, "utf8"));
}

/** For a file that is no part of an app but seems meant as one, what to do about it. */
export function mendForPassedOver(file: string, name: string): string | undefined {
  const { stem, suffix: given = "", format: extension = "" } = NAME.exec(name)?.groups ?? {};
  const [suffix, format] = [given.toLowerCase(), extension.toLowerCase()];
  if (suffix === "data" && TABLE.test(format))
    return `seeds are YAML or JSON, so write them as \`${stem}.data.yml\`, or load this with \`plinth import ${stem} ${name}\``;
  if (suffix === "object" && SCRIPT.test(format) && holds(file, /\bfields\b/))
    return `write the object as \`${stem}.object.yml\`, or give it to \`registerObject()\``;
  if (!YAML.test(format) && format !== "json") return undefined;
  if (suffix === "workflow") return `write it as an automation, in \`${stem}.automation.yml\``;
  if (suffix === "app")
    return "the folder is the app, so put its settings in `plinth.config.yml`, and remove this";
  const fields = format === "json" ? FIELDS_IN_JSON : FIELDS_IN_YAML;
  return OBJECT_SUFFIXES.includes(suffix) && holds(file, fields)
    ? `it has \`fields\`, so if it is an object, call it \`${stem?.toLowerCase()}.object.${format}\``
    : undefined;
}
