import type { Engine, Presented } from "@plinth/core";
import { isLoopback, isPermission, isRoleName } from "@plinth/schema";
import { type Message, msg, quote, type Row, UnauthorizedError, type User } from "@plinth/types";
import { hashOf } from "../data/secrets.ts";
import { storeUser, userOf } from "../data/users.ts";
import type { Services } from "../services.ts";

/* Lets a developer on their own machine call as anyone. */

const FORWARDING = [
  "forwarded",
  "via",
  "x-forwarded-for",
  "x-forwarded-host",
  "x-forwarded-proto",
  "x-real-ip",
];

function isLocalUrl(url: string): boolean {
  return URL.canParse(url) && isLoopback(new URL(url).hostname);
}

function refusal(message: Message): UnauthorizedError {
  return new UnauthorizedError(message, "INVALID_TOKEN");
}

export function hasDevHeaders({ header }: Pick<Presented, "header">): boolean {
  return (
    (header("x-dev-user-id") ?? header("x-dev-roles") ?? header("x-dev-permissions")) !== undefined
  );
}

/** Keeps out other machines, proxies, and other sites' pages in the developer's own browser. */
export function checkDevRequest(
  { header, peer }: Pick<Presented, "header" | "peer">,
  isAllowed: boolean,
): void {
  if (!isAllowed)
    throw refusal(
      msg`The X-Dev headers are off. Start the server with DEVELOPMENT_AUTH_ENABLED=true, or sign in.`,
    );
  const origin = header("origin");
  const isLocal =
    (peer === undefined || isLoopback(peer)) &&
    isLocalUrl(`http://${header("host")}`) &&
    (origin === undefined || isLocalUrl(origin)) &&
    FORWARDING.every((name) => header(name) === undefined);
  if (!isLocal)
    throw refusal(
      msg`The X-Dev headers count only from this machine: not through a proxy, and not from another site's page.`,
    );
}

function readList(
  { header }: Presented,
  name: string,
  isValid: (item: string) => boolean,
): string[] | undefined {
  const items = header(name)
    ?.split(/[\s,]+/)
    .filter(Boolean);
  const bad = items?.find((item) => !isValid(item));
  if (bad !== undefined) throw refusal(msg`${quote(bad)} cannot stand in ${name}.`);
  return items;
}

async function findOrStub(
  { directory }: Services,
  engine: Engine,
  id: string,
  project: string | undefined,
): Promise<Row> {
  const find = (): Promise<Row | undefined> =>
    directory.get(engine, engine.model.builtIns.users.table, id);
  const stub = { id, email: `${hashOf(id).slice(0, 16)}@dev.invalid`, status: "active" };
  // Another request may be making the same one.
  const create = (): Promise<Row> =>
    storeUser(engine.session({ isSystem: true, project }, "library"), stub).catch(
      async (error) => (await find()) ?? Promise.reject(error),
    );
  return (await find()) ?? create();
}

/** The user that the headers name, with the roles and permissions that they give. */
export async function devUser(
  services: Services,
  engine: Engine,
  presented: Presented,
  project: string | undefined,
): Promise<User> {
  const id = presented.header("x-dev-user-id");
  if (!id) throw refusal(msg`X-Dev-Roles and X-Dev-Permissions need an X-Dev-User-Id.`);
  const roles = readList(presented, "X-Dev-Roles", isRoleName);
  const permissions = readList(presented, "X-Dev-Permissions", isPermission) ?? [];
  const row = await findOrStub(services, engine, id, project);
  if (row.status === "deactivated") throw refusal(msg`This account is deactivated.`);
  const user = userOf(row);
  return {
    ...user,
    roles: roles ?? user.roles,
    permissions: [...(user.permissions ?? []), ...permissions],
  };
}
