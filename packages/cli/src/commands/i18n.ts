import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { canonicalLocale, extractLocale, type Model, reviewLocale } from "@plinth/schema";
import { SetupError } from "@plinth/types";
import { Command } from "commander";
import { loadModel } from "../app.ts";
import { counted, printDiagnostics } from "../output.ts";

interface I18nOptions {
  readonly locale?: string;
}

/** The locale that is asked for, or else each that has a translation file. */
function localesOf({ phrasebook }: Model, { locale }: I18nOptions): string[] {
  if (locale !== undefined) {
    const canonical = canonicalLocale(locale);
    if (!canonical)
      throw new SetupError(`\`${locale}\` is not a language tag. Use one such as de or zh-CN.`);
    return [canonical];
  }
  const inFiles = [...phrasebook.translations].filter(([, texts]) =>
    [...texts.values()].some(({ place }) => place),
  );
  if (inFiles.length === 0)
    throw new SetupError(
      "The app has no translations yet. Start one with `plinth i18n extract --locale zh-CN`.",
    );
  return inFiles.map(([each]) => each).sort();
}

function extract(dir: string, options: I18nOptions): void {
  const model = loadModel(dir);
  for (const locale of localesOf(model, options)) {
    const files = extractLocale(model, dir, locale);
    for (const [file, content] of files) {
      const path = join(dir, file);
      mkdirSync(dirname(path), { recursive: true });
      // Translations are somebody's work, so a file is never left half written.
      writeFileSync(`${path}.tmp`, content);
      renameSync(`${path}.tmp`, path);
      process.stdout.write(`  ${file}\n`);
    }
    const added = counted(reviewLocale(model, locale).missing.length, "key");
    process.stdout.write(
      files.size > 0
        ? `${locale}: added ${added}, with the original text to translate.\n`
        : `${locale}: nothing is missing.\n`,
    );
  }
}

function validate(dir: string, options: I18nOptions): void {
  const model = loadModel(dir);
  for (const locale of localesOf(model, options)) {
    const { missing, stale } = reviewLocale(model, locale);
    for (const { path } of missing) process.stdout.write(`${locale}: missing: ${path.join(".")}\n`);
    printDiagnostics(stale, process.stdout);
    process.stdout.write(`${locale}: ${missing.length} missing, ${stale.length} stale.\n`);
    if (missing.length + stale.length > 0) process.exitCode = 1;
  }
}

function subcommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument("[dir]", "the app's folder", ".")
    .option("-l, --locale <tag>", "a language tag such as zh-CN (default: each that the app has)");
}

export function i18nCommand(): Command {
  return new Command("i18n")
    .description("keep an app's translations up to date")
    .addCommand(
      subcommand("extract", "start a locale, or add the keys that it lacks").action(extract),
    )
    .addCommand(
      subcommand("validate", "list missing and stale keys, and fail if there are any").action(
        validate,
      ),
    );
}
