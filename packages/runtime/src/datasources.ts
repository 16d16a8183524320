import { resolve } from "node:path";
import { FileSystemDriver } from "@plinth/driver-fs";
import { MemoryDriver } from "@plinth/driver-memory";
import { SqlDriver } from "@plinth/driver-sql";
import {
  DEFAULT_DATASOURCE,
  type Environment,
  LoadError,
  loadApp,
  type Model,
} from "@plinth/schema";
import { type Driver, SetupError } from "@plinth/types";
import { ownEnvironment } from "./environment.ts";
import { makeStateFolder, protectStateFolder, stateFolderOf } from "./state-folder.ts";

const FORMS = "Use sqlite:./data.db, postgres://user:password@host/name, fs:./data or memory:";

/** The driver for a URL. A relative path in it starts at `base`. */
export function driverFor(url: string, base: string): Driver {
  const [, scheme, rest = ""] = /^([a-z][a-z0-9+.-]*):(?:\/\/)?(.*)$/is.exec(url) ?? [];
  switch (scheme?.toLowerCase()) {
    case "memory":
      if (rest !== "") throw new SetupError("The URL `memory:` takes nothing after its colon.");
      return new MemoryDriver();
    case "fs":
      if (rest === "" || rest.includes("?"))
        throw new SetupError("An fs: URL takes a folder and nothing else, as in fs:./data.");
      return new FileSystemDriver({ dataDir: resolve(base, rest) });
    case "sqlite":
      return new SqlDriver(
        `sqlite:${rest.replace(/^(?!:memory:)[^?]+/, (path) => resolve(base, path))}`,
      );
    case "postgres":
    case "postgresql":
      return new SqlDriver(url);
    case undefined:
      throw new SetupError(`A database URL starts with the kind of store. ${FORMS}`);
    default:
      throw new SetupError(`Plinth has no driver for \`${scheme}\`. ${FORMS}`);
  }
}

/** The driver for a URL in the config. A bad one is an error at its line. */
export function configuredDriver({ config }: Model, name: string, dir: string): Driver {
  try {
    return driverFor(config.datasources.get(name) ?? "", dir);
  } catch (error) {
    throw error instanceof SetupError
      ? new LoadError([config.diagnoseDatasource(name, error.message)])
      : error;
  }
}

export interface DatasourceSources {
  readonly dir: string | undefined;
  /** Drivers or URLs given in code. */
  readonly given: Readonly<Record<string, Driver | string>>;
  readonly environment: Environment;
}

function chooseDriver(
  name: string,
  model: Model,
  { dir, given, environment }: DatasourceSources,
): Driver {
  const inCode = Object.hasOwn(given, name) ? given[name] : undefined;
  if (inCode !== undefined)
    return typeof inCode === "string" ? driverFor(inCode, process.cwd()) : inCode;

  const inEnvironment = name === DEFAULT_DATASOURCE ? environment.DATABASE_URL : undefined;
  const isFromShell = inEnvironment && inEnvironment === ownEnvironment().DATABASE_URL;
  const base = (isFromShell ? undefined : dir) ?? process.cwd();
  return inEnvironment ? driverFor(inEnvironment, base) : configuredDriver(model, name, base);
}

/** Code beats `DATABASE_URL`, which beats the config. One that no object uses is opened too, to say what is left in it. */
export function chooseDrivers(model: Model, sources: DatasourceSources): Map<string, Driver> {
  const names = new Set([...model.config.datasources.keys(), ...Object.keys(sources.given)]);
  const usesDefault = [...model.objects.values()].some(
    ({ datasource }) => datasource === DEFAULT_DATASOURCE,
  );
  if (!usesDefault) names.delete(DEFAULT_DATASOURCE);

  const drivers = new Map<string, Driver>();
  for (const name of [...names].sort()) {
    const driver = chooseDriver(name, model, sources);
    const isSame = (other: Driver): boolean =>
      other === driver ||
      (driver.capabilities.persistent && other.description === driver.description);
    const [twin] = [...drivers].find(([, other]) => isSame(other)) ?? [];
    if (twin)
      throw new SetupError(
        `The datasources \`${twin}\` and \`${name}\` are both ${driver.description}. Keep one of them.`,
      );
    drivers.set(name, driver);
  }

  const dir = sources.dir ?? process.cwd();
  if ([...drivers.values()].some(({ description }) => description.includes(stateFolderOf(dir))))
    makeStateFolder(dir);
  protectStateFolder(dir);
  return drivers;
}

/** The store that an app would start on. */
export function defaultDriverOf(dir: string): Driver {
  const { model, diagnostics, environment } = loadApp({ dir, environment: ownEnvironment() });
  if (!model) throw new LoadError(diagnostics);
  if (model.config.datasources.size > 1)
    throw new SetupError("The app has several datasources. Copy each of them, with --from.");
  return chooseDriver(DEFAULT_DATASOURCE, model, { dir, given: {}, environment });
}
