import { reasonOf, SetupError } from "@plinth/types";
import type { Connection } from "../database.ts";
import type { Statement } from "../statement.ts";

/** The role that Plinth connects as, and the schema of its tables, each as SQL would spell it. */
export interface Account {
  readonly role: string;
  readonly schema: string;
}

/** Where either role exists, what `public` may do counts too, since every role is in it. */
const FIND_GRANTS: Statement = {
  sql: `with visitors as (select oid from pg_roles where rolname in ('anon', 'authenticated'))
    select distinct format('revoke all on %I.%I from %s cascade', nspname, relname,
      case grantee when 0 then 'public' else grantee::regrole::text end)
    from pg_class c join pg_namespace n on n.oid = relnamespace,
      lateral (select relacl union all select attacl from pg_attribute where attrelid = c.oid) as lists (acl),
      aclexplode(acl)
    where nspname = current_schema() and relname = any($1) and pg_has_role(relowner, 'usage')
      and grantee <> relowner
      and (grantee in (table visitors) or (grantee = 0 and exists (table visitors)))`,
  once: true,
};

/**
 * Supabase, and others who run PostgREST, give each new table to the roles `anon` and `authenticated`,
 * and serve it to the world under those. That would go around every permission of the app's.
 */
export async function revokeFromVisitors(
  connection: Connection,
  tables: readonly string[],
): Promise<void> {
  for (const [sql] of await connection.query(FIND_GRANTS, [tables]))
    await connection.query({ sql: String(sql), once: true }, []);
}

export function lacksPrivilege(cause: unknown, { role, schema }: Account): SetupError {
  return new SetupError({
    message: `The role ${role} cannot set up the database: ${reasonOf(cause)}. It must be able to create tables, and must own those that Plinth has made. As an administrator, run \`GRANT USAGE, CREATE ON SCHEMA ${schema} TO ${role}\`, and \`ALTER TABLE … OWNER TO ${role}\` for any that another role has made.`,
    cause,
  });
}
