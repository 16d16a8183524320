import type { Client } from "@plinth/client";
import type { AppSchema } from "@plinth/types";
import { createContext, createElement, type ReactNode, useContext, useMemo } from "react";
import { type AuthStore, authStore } from "./auth-store.ts";

interface Provided {
  readonly client: Client;
  readonly auth: AuthStore;
}

const PlinthContext = createContext<Provided | undefined>(undefined);

/**
 * Gives the hooks below it their client. Make that once, outside any component.
 *
 * ```tsx
 * const api = createClient<Schema>({ url: "", cookies: true });
 * createRoot(element).render(<PlinthProvider client={api}><App /></PlinthProvider>);
 * ```
 */
export function PlinthProvider<S extends AppSchema>(props: {
  client: Client<S>;
  children?: ReactNode;
}): ReactNode {
  const client = props.client as unknown as Client;
  const value = useMemo(() => ({ client, auth: authStore(client) }), [client]);
  return createElement(PlinthContext.Provider, { value }, props.children);
}

export function useProvided(): Provided {
  const provided = useContext(PlinthContext);
  if (provided) return provided;
  throw new Error("Plinth's hooks need a <PlinthProvider client={…}> above them.");
}
