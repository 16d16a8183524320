import { randomInt } from "node:crypto";
import { type Engine, lockName, type Session } from "@plinth/core";
import type { Row, Table } from "@plinth/types";
import type { Directory } from "./directory.ts";
import { is, lastingTable, readById, readRows, transactionOf } from "./tables.ts";

/** The short name by which people name a project when they sign in. It is the id, and no row ever changes or goes. */
export const SIGN_IN_NAMES: Table = lastingTable("sign_in_names", { project: "text" }, ["project"]);

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** Too short to be like a UUID, with or without its hyphens. */
const SIGN_IN_NAME = /^[a-z0-9-]{1,30}$/i;
const LONGEST_STEM = 20;
const NAMED_AT_ONCE = 200;

function stemOf(name: string): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const words = plain.match(/[a-z0-9]+/g) ?? ["project"];
  return words.join("-").slice(0, LONGEST_STEM).replace(/-$/, "");
}

export async function signInNameOf(session: Session, project: string): Promise<string | undefined> {
  return (await readRows(session, SIGN_IN_NAMES, is("project", project)))[0]?.id;
}

/** Gives a project its sign-in name, after the name that it has now, unless it has one. */
export async function nameProject(session: Session, { id, name }: Row): Promise<void> {
  await lockName(session, session.engine.model.builtIns.users.datasource, ["sign-in names"]);
  if (await signInNameOf(session, id)) return;
  const stem = stemOf(String(name ?? ""));
  let free = stem;
  for (
    let most = 10_000;
    await readById(session, SIGN_IN_NAMES, free);
    most = Math.min(most * 10, 1e9)
  )
    free = `${stem}-${randomInt(most / 10, most)}`;
  await (await transactionOf(session)).insert(SIGN_IN_NAMES.name, { id: free, project: id });
}

/** Names the projects that an earlier version has made. */
export async function nameAllProjects(engine: Engine): Promise<void> {
  const { projects } = engine.model.builtIns;
  const session = engine.session({ isSystem: true }, "library");
  const link = { from: "id", table: SIGN_IN_NAMES.name, to: "project" };
  const unnamed = await readRows(session, projects.table, {
    op: "not",
    term: { op: "some", link },
  });
  while (unnamed.length > 0) {
    const some = unnamed.splice(0, NAMED_AT_ONCE);
    await session.atomically("bulk", async (inside) => {
      for (const project of some) await nameProject(inside, project);
    });
  }
}

/** The id for an id or a sign-in name. Nothing if it is neither. */
export async function resolveProject(
  directory: Directory,
  engine: Engine,
  given: string,
): Promise<string | undefined> {
  if (UUID.test(given)) return given.toLowerCase();
  if (!engine.model.config.tenancy || !SIGN_IN_NAME.test(given)) return undefined;
  return (await directory.get(engine, SIGN_IN_NAMES, given.toLowerCase()))?.project as
    | string
    | undefined;
}
