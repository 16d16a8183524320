import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { outside } from "../app/connection.ts";
import { useSettings } from "../app/signed-in.ts";
import { startVisit } from "../entry/providers.tsx";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { FormButton } from "../ui/dialog.tsx";
import { Input, type Typed } from "../ui/form.tsx";
import { Badge, Loaded } from "../ui/states.tsx";
import { Card, ConfirmInput, confirmationIn, Item, refreshAccount } from "./own-account.tsx";

/* The lists on the account page: passkeys, identities at providers, and logins. */

/** In this order, since a browser names those that it descends from too. */
const BROWSERS = {
  Edg: "Edge",
  OPR: "Opera",
  Firefox: "Firefox",
  Chrome: "Chrome",
  Safari: "Safari",
};
const SYSTEMS = {
  Android: "Android",
  iPhone: "iPhone",
  iPad: "iPad",
  Windows: "Windows",
  Macintosh: "macOS",
  Linux: "Linux",
};

function describeDevice(userAgent: string | null): string {
  const parts = [BROWSERS, SYSTEMS].flatMap(
    (names) => Object.entries(names).find(([word]) => userAgent?.includes(word))?.[1] ?? [],
  );
  return parts.join(" · ") || userAgent || t("Unknown device");
}

function RemoveButton({
  text,
  title,
  remove,
}: {
  text: string;
  title: string;
  remove(): Promise<void>;
}): ReactNode {
  return (
    <FormButton
      text={text}
      title={title}
      tone="quiet"
      submit={text}
      isDangerous
      onSubmit={() => remove().then(refreshAccount)}
    />
  );
}

export function PasskeysCard(): ReactNode {
  const query = useQuery({ queryKey: ["account", "passkeys"], queryFn: outside.passkeys.list });
  const add = (typed: Typed): Promise<void> =>
    outside.passkeys.add({ ...confirmationIn(typed), name: typed("name") }).then(refreshAccount);
  const actions = (
    <FormButton text={t("Add a passkey")} submit={t("Continue")} onSubmit={add}>
      <Input
        name="name"
        label={t("Name")}
        maxLength={100}
        defaultValue={describeDevice(navigator.userAgent)}
        required
      />
      <ConfirmInput />
    </FormButton>
  );
  return (
    <Card title={t("Passkeys")} actions={actions}>
      <p className="muted">{t("Sign in with your fingerprint, face or screen lock.")}</p>
      <Loaded query={query}>
        {({ items }) => (
          <ul className="lines">
            {items.map(({ id, name, site, last_used_at: usedAt }) => (
              <Item
                key={id}
                title={name ?? site}
                detail={usedAt ? t("Last used {0}", formatInstant(usedAt)) : t("Not used yet")}
              >
                <RemoveButton
                  text={t("Remove")}
                  title={name ?? site}
                  remove={() => outside.passkeys.remove(id)}
                />
              </Item>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

export function IdentitiesCard(): ReactNode {
  const { providers = [] } = useSettings().data ?? {};
  const { data } = useQuery({
    queryKey: ["account", "identities"],
    queryFn: outside.identities.list,
  });
  const linked = data?.items ?? [];
  if (providers.length + linked.length === 0) return null;
  const labelOf = (provider: string): string =>
    providers.find(({ name }) => name === provider)?.label ?? provider;
  async function link(provider: string, typed: Typed): Promise<void> {
    const request = { ...confirmationIn(typed), state: startVisit("/account") };
    location.assign(await outside.identities.linkUrl(provider, request));
  }
  const unlinked = providers.filter(({ name }) =>
    linked.every(({ provider }) => provider !== name),
  );
  return (
    <Card title={t("Linked accounts")}>
      <ul className="lines">
        {linked.map(({ id, provider, email, subject }) => (
          <Item key={id} title={labelOf(provider)} detail={email ?? subject}>
            <RemoveButton
              text={t("Unlink")}
              title={labelOf(provider)}
              remove={() => outside.identities.unlink(id)}
            />
          </Item>
        ))}
        {unlinked.map(({ name, label }) => (
          <Item key={name} title={label} detail={t("Not linked")}>
            <FormButton
              text={t("Link {0}", label)}
              submit={t("Continue")}
              onSubmit={(typed) => link(name, typed)}
            >
              <ConfirmInput />
            </FormButton>
          </Item>
        ))}
      </ul>
    </Card>
  );
}

export function LoginsCard(): ReactNode {
  const query = useQuery({ queryKey: ["account", "logins"], queryFn: outside.logins.list });
  return (
    <Card title={t("Where you are signed in")}>
      <Loaded query={query}>
        {({ items }) => (
          <ul className="lines">
            {items.map(
              ({
                id,
                user_agent: userAgent,
                address,
                started_at: startedAt,
                is_current: isCurrent,
              }) => (
                <Item
                  key={id}
                  title={describeDevice(userAgent)}
                  detail={[address, formatInstant(startedAt)].filter(Boolean).join(" · ")}
                >
                  {isCurrent ? (
                    <Badge tone="good">{t("This browser")}</Badge>
                  ) : (
                    <RemoveButton
                      text={t("End")}
                      title={describeDevice(userAgent)}
                      remove={() => outside.logins.end(id)}
                    />
                  )}
                </Item>
              ),
            )}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
