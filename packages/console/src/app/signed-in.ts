import { type Client, UnauthorizedError } from "@plinth/client";
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type Context, createContext, useContext, useEffect, useRef } from "react";
import { clientFor, outside, queryClient } from "./connection.ts";
import { recall, remember } from "./preferences.ts";

export type Settings = Awaited<ReturnType<Client["auth"]["settings"]>>;

/** Who is signed in, and what the console offers them. The server decides what they may do. */
export interface SignIn {
  readonly me: Awaited<ReturnType<Client["auth"]["me"]>>;
  /** Calls in the chosen project. */
  readonly api: Client;
  readonly project: string | undefined;
  readonly isOperator: boolean;
  readonly isDeveloper: boolean;
  readonly managesUsers: boolean;
  readonly invites: boolean;
  /** Whether they must set up a second factor before anything else. */
  readonly mustEnrol: boolean;
}

export const SignInContext: Context<SignIn | null> = createContext<SignIn | null>(null);

export function useSignIn(): SignIn {
  return useContext(SignInContext) as SignIn;
}

const DEV_POLL_MS = 1_000;

export function useSettings(): UseQueryResult<Settings> {
  return useQuery({
    queryKey: ["settings"],
    queryFn: outside.auth.settings,
    staleTime: DEV_POLL_MS,
  });
}

/** Reads everything again when the app's files have changed. */
export function useRevisions(): void {
  const { data } = useQuery({
    queryKey: ["settings"],
    queryFn: outside.auth.settings,
    refetchInterval: ({ state }) => state.data?.dev && DEV_POLL_MS,
  });
  const seen = useRef(data?.revision);
  useEffect(() => {
    if (seen.current !== undefined && seen.current !== data?.revision)
      void queryClient.invalidateQueries({
        predicate: ({ queryKey }) => queryKey[0] !== "signIn",
      });
    seen.current = data?.revision;
  }, [data?.revision]);
}

/** The project that was chosen last, if it is still theirs. A developer is always in one of their own. */
async function chooseProject({ id, role }: SignIn["me"]): Promise<string | undefined> {
  if (role === "end_user" || !(await outside.auth.settings()).tenancy) return undefined;
  const projects = outside.object("system_projects");
  const own = role === "developer" ? { owner: id, status: "active" } : {};
  const chosen = await projects.findOne({ filters: { ...own, id: recall("project") ?? "" } });
  return (chosen ?? (role === "developer" ? await projects.findOne({ filters: own }) : null))?.id;
}

async function readSignIn(): Promise<SignIn | null> {
  const me = await outside.auth
    .me()
    .catch((error) => (error instanceof UnauthorizedError ? null : Promise.reject(error)));
  if (!me) return null;
  const { required, totp } = await outside.mfa.status();
  const mustEnrol = required && !totp;
  const project = mustEnrol ? undefined : await chooseProject(me);
  if (!mustEnrol) remember("project", project ?? "");
  const isOperator = me.role === "platform_operator";
  const managesUsers = isOperator || project !== undefined;
  return {
    me,
    api: project === undefined ? outside : clientFor(project),
    project,
    isOperator,
    isDeveloper: me.role !== "end_user",
    managesUsers,
    mustEnrol,
    invites:
      managesUsers ||
      me.permissions.some((permission) => /^(system_)?invitations:create$/.test(permission)),
  };
}

/** Asked once. If the login ends later, each screen says so, and keeps what has been typed. */
export function useSignInQuery(): UseQueryResult<SignIn | null> {
  return useQuery({ queryKey: ["signIn"], queryFn: readSignIn, staleTime: Infinity });
}
