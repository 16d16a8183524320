import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link, useSearchParams } from "wouter";
import { clientFor, outside, restartAt } from "../app/connection.ts";
import { recall, remember } from "../app/preferences.ts";
import { useSettings } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { Failure, Loading } from "../ui/states.tsx";
import { EntryPage } from "./entry-page.tsx";
import { mfaTokenIn, SecondFactorPage } from "./second-factor.tsx";

/* The way to a provider, and the page that a browser comes back to. */

interface Visit {
  readonly state?: string;
  readonly back?: string;
}

/** Gives the `state` by which this tab knows its own visit again. `back` is the page to end on. */
export function startVisit(back: string): string {
  const state = crypto.getRandomValues(new Uint32Array(4)).join("-");
  remember("visit", JSON.stringify({ state, back }));
  return state;
}

/** A link that someone else has made must not sign this browser in to their account. */
async function endVisit(answer: URLSearchParams, { state, back = "/" }: Visit): Promise<null> {
  remember("visit", "");
  if (state === undefined || state !== answer.get("state"))
    throw new Error(t("This sign-in was not started here. Start it again."));
  const [code, linkCode] = [answer.get("code"), answer.get("link_code")];
  if (linkCode) await outside.identities.confirm(linkCode);
  else if (code) await outside.auth.exchangeCode(code);
  else throw new Error(answer.get("error_description") ?? "");
  restartAt(back);
  return null;
}

export function ProviderButtons({
  project,
  invitation,
  back = "/",
}: {
  project?: string;
  invitation?: string;
  back?: string;
}): ReactNode {
  function visit(provider: string): void {
    if (project !== undefined) remember("sign-in project", project);
    const { auth } = clientFor(project || undefined);
    location.assign(auth.providerUrl(provider, { invitation, state: startVisit(back) }));
  }
  return useSettings().data?.providers.map(({ name, label }) => (
    <Button key={name} onClick={() => visit(name)}>
      {t("Continue with {0}", label)}
    </Button>
  ));
}

export function SignedInPage(): ReactNode {
  const [answer] = useSearchParams();
  const [visit] = useState((): Visit => JSON.parse(recall("visit") || "{}"));
  // The code works once, so this is never asked again.
  const { error } = useQuery({
    queryKey: ["signIn", "visit"],
    queryFn: () => endVisit(answer, visit),
    staleTime: Infinity,
    retry: false,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
  });
  const mfaToken = mfaTokenIn(error);
  if (mfaToken) return <SecondFactorPage token={mfaToken} back={visit.back ?? "/"} />;
  return (
    <EntryPage title={t("Sign in")} links={error && <Link href="/">{t("Back")}</Link>}>
      {error ? <Failure error={error} /> : <Loading />}
    </EntryPage>
  );
}
