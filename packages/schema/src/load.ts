import { statSync } from "node:fs";
import { resolve } from "node:path";
import { isBuiltInName, SetupError } from "@plinth/types";
import { readAutomations } from "./automation/read-automations.ts";
import { translateBuiltIns } from "./built-ins/translations.ts";
import { type Config, DEFAULT_DATASOURCE, type Environment, readConfig } from "./config/config.ts";
import { readEnvironment, Variables } from "./config/environment.ts";
import { isWithin } from "./config/static.ts";
import { type Diagnostic, Report } from "./diagnostics.ts";
import { Phrasebook } from "./i18n/phrasebook.ts";
import { readTranslations } from "./i18n/read-translations.ts";
import { readMails } from "./mail/read-mails.ts";
import { readMigrations } from "./migrations/read-migrations.ts";
import type { LogicFile, Model } from "./model.ts";
import { compileObjects } from "./objects/compile-objects.ts";
import { type Definition, type Definitions, gatherDefinitions } from "./objects/definitions.ts";
import { Linker } from "./objects/linker.ts";
import { compileSeeds } from "./seeds.ts";
import { ownerOf } from "./siblings.ts";
import { type AppFile, discover, type FileKind, LOGIC_KINDS } from "./source/discover.ts";
import { child, fromValue, isEmpty, merge, type Node, textOf } from "./source/node.ts";
import { readNode, startOf } from "./source/read-file.ts";
import { warnOfLostValues } from "./source/slips.ts";
import { didYouMean } from "./suggest.ts";

export interface AppSource {
  readonly dir?: string;
  /** Objects given in code, in the shape of an object file. */
  readonly objects?: readonly unknown[];
  /** Settings in the shape of the config file, which they override. */
  readonly config?: object;
  /** The names of datasources whose drivers are given in code. */
  readonly datasources?: readonly string[];
  readonly environment?: Environment;
  /** For work that needs no setting's value, such as writing types. The model then cannot be served. */
  readonly mayLackVariables?: boolean;
}

export interface LoadedApp {
  /** Absent if any diagnostic is an error. */
  readonly model: Model | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly environment: Environment;
}

/** An app's folder, with its files found. */
interface Folder {
  readonly dir: string;
  of(kind: FileKind): AppFile[];
}

function openFolder(dir: string | undefined, report: Report): Folder {
  if (dir !== undefined && !statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SetupError(
      `${dir} is not a folder. Give the folder that holds the *.object.yml files.`,
    );
  }
  const files = dir === undefined ? [] : discover(dir, report);
  return { dir: dir ?? "", of: (kind) => files.filter((file) => file.kind === kind) };
}

/** What is served to browsers is no part of the app, whatever it is called. */
function withoutPages(folder: Folder, { static: pages }: Config, report: Report): Folder {
  if (!pages || isWithin(pages.dir, resolve(folder.dir))) return folder;
  const isPage = (path: string): boolean => isWithin(pages.dir, resolve(folder.dir, path));
  // The files were found, and warned of, before the config could say which are pages.
  for (const { file } of report.diagnostics()) if (isPage(file)) report.excuse(startOf(file));
  const isOwn = ({ path }: AppFile): boolean => !isPage(path);
  return { ...folder, of: (kind) => folder.of(kind).filter(isOwn) };
}

function fromCode(value: unknown, path: string, report: Report): Node {
  return fromValue(value, path, (place) => report.error(place, "only JSON values can stand here"));
}

function loadConfig(
  folder: Folder,
  source: AppSource,
  { variables, environment }: { variables: Variables; environment: Environment },
  report: Report,
): Config {
  const [file, second] = folder.of("config");
  if (second)
    report.error(
      startOf(second.path),
      `an app has one config file, and ${file?.path} is there too; remove one`,
    );
  const read = file && readNode(folder.dir, file.path, report);
  const inFile = read && variables.inNode(read);
  const inCode = source.config && fromCode(source.config, "config", report);
  const node = inFile && inCode ? merge(inFile, inCode) : (inFile ?? inCode);
  return readConfig(node, report, { dir: folder.dir, environment });
}

function loadDefinitions(
  folder: Folder,
  source: AppSource,
  config: Config,
  report: Report,
): Definitions {
  const inFiles = folder.of("object").map(({ path, stem }) => ({
    stem,
    node: readNode(folder.dir, path, report, config.limits.object_file_bytes),
  }));
  for (const { node } of inFiles) warnOfLostValues(node, report);
  if (source.dir !== undefined && inFiles.length === 0 && !source.objects?.length) {
    report.error(
      { file: source.dir },
      "there is no *.object.yml file here; add one, or give the folder that has them",
    );
  }
  const inCode = (source.objects ?? []).map((object): Definition => {
    const name = textOf(child(fromCode(object, "registerObject()", new Report()), "name"));
    if (name) return { stem: name, node: fromCode(object, `registerObject(${name})`, report) };
    return {
      stem: "",
      node: report.error({ file: "registerObject()" }, "an object given in code needs a `name`"),
    };
  });
  return gatherDefinitions([...inFiles, ...inCode], config, report);
}

/** The files of one kind, by the object that they belong to. */
function loadSiblings(
  folder: Folder,
  kind: FileKind,
  definitions: Definitions,
  report: Report,
  mostBytes?: number,
): Map<string, Node[]> {
  const byOwner = new Map<string, Node[]>();
  for (const file of folder.of(kind)) {
    const node = readNode(folder.dir, file.path, report, mostBytes);
    warnOfLostValues(node, report);
    const owner = node && ownerOf(file, node, definitions, report);
    if (owner && !isEmpty(node)) byOwner.set(owner, [...(byOwner.get(owner) ?? []), node]);
  }
  return byOwner;
}

function findLogicFiles(folder: Folder, definitions: Definitions, report: Report): LogicFile[] {
  return LOGIC_KINDS.flatMap((kind) =>
    folder.of(kind).map(({ path, stem }): LogicFile => {
      if (kind !== "hook" && kind !== "action") return { kind, path, stem };
      const object = definitions.resolve(stem);
      if (object === undefined)
        report.error(
          startOf(path),
          `there is no object \`${stem}\` for this file. Name the file after its object. ${didYouMean(stem, definitions.nodes.keys())}`,
        );
      return { kind, path, stem, object };
    }),
  );
}

function loadObjectFiles(
  folder: Folder,
  definitions: Definitions,
  config: Config,
  report: Report,
): Parameters<typeof compileObjects>[1] {
  const load = (kind: FileKind): Map<string, Node[]> =>
    loadSiblings(folder, kind, definitions, report, config.limits.object_file_bytes);
  const [validation, permissions] = [load("validation"), load("permission")];
  return (object) => ({
    permissions: [
      ...(definitions.addedPermissions.get(object) ?? []),
      ...(permissions.get(object) ?? []),
    ],
    validation: validation.get(object) ?? [],
    hooks: folder
      .of("hook")
      .filter(({ stem }) => definitions.resolve(stem) === object)
      .map(({ path }) => path),
  });
}

/** A program that names all its stores in code should not get a file that it never asked for. */
function accountsDatasourceOf(
  { dir, datasources = [], config }: AppSource,
  { nodes }: Definitions,
): string {
  const usesDefault = [...nodes].some(
    ([name, node]) =>
      !isBuiltInName(name) &&
      (textOf(child(node, "datasource")) ?? DEFAULT_DATASOURCE) === DEFAULT_DATASOURCE,
  );
  const hasDefault =
    dir !== undefined ||
    usesDefault ||
    datasources.includes(DEFAULT_DATASOURCE) ||
    (config && "database" in config);
  return hasDefault ? DEFAULT_DATASOURCE : (datasources.toSorted()[0] ?? DEFAULT_DATASOURCE);
}

/** Reads and checks an app. It goes on past errors, so that all of them are found in one run. */
export function loadApp(source: AppSource): LoadedApp {
  const report = new Report();
  const whole = openFolder(source.dir, report);
  const given = source.environment ?? {};
  const environment = source.dir === undefined ? given : readEnvironment(source.dir, given, report);
  const variables = new Variables(environment, report, source.mayLackVariables);
  const config = loadConfig(whole, source, { variables, environment }, report);
  const folder = withoutPages(whole, config, report);
  const definitions = loadDefinitions(folder, source, config, report);

  const phrasebook = new Phrasebook(config.locale);
  const linker = new Linker(config, definitions);
  const accountsDatasource = accountsDatasourceOf(source, definitions);
  const compiled = compileObjects(
    definitions.nodes,
    loadObjectFiles(folder, definitions, config, report),
    [...new Set([...config.datasources.keys(), ...(source.datasources ?? [])])],
    { report, phrasebook, config, linker, accountsDatasource },
  );
  translateBuiltIns(definitions, phrasebook, report);
  for (const file of folder.of("translation")) {
    const node = readNode(folder.dir, file.path, report);
    if (node) readTranslations(file, node, definitions, phrasebook, report);
  }
  const seedFiles = loadSiblings(folder, "data", definitions, report);
  const seeds = [...compiled.objects.values()].flatMap((object) =>
    compileSeeds(
      object,
      seedFiles.get(object.name) ?? [],
      (stem) => definitions.resolve(stem) === object.name || stem === object.table.notes?.formerly,
      report,
    ),
  );
  const migrationFiles = folder.of("migration").flatMap(({ path, stem }) => {
    const node = readNode(folder.dir, path, report, config.limits.object_file_bytes);
    return node ? { stem, node } : [];
  });
  const migrations = readMigrations(migrationFiles, report);
  const logicFiles = findLogicFiles(folder, definitions, report);
  const mails = readMails(folder.dir, folder.of("mail"), { variables, report });
  const automations = readAutomations(folder.dir, folder.of("automation"), config, {
    report,
    linker,
    variables,
    mails,
    mainDatasource: compiled.builtIns.users?.datasource ?? accountsDatasource,
    hasHooks: ({ name }) =>
      logicFiles.some(({ kind, object }) => kind === "hook" && object === name),
  });
  for (const [name, { place }] of config.eventSources)
    if (compiled.find(name))
      report.error(
        place,
        `events that start with \`${name}.\` are those of the object; rename the source`,
      );

  const diagnostics = report.diagnostics();
  const isSound = diagnostics.every(({ severity }) => severity !== "error");
  const model = {
    ...compiled,
    dir: source.dir,
    config,
    seeds,
    migrations,
    phrasebook,
    logicFiles,
    automations,
    mails,
  };
  return { model: isSound ? model : undefined, diagnostics, environment };
}
