import type { ReactNode } from "react";
import { useSearchParams } from "wouter";
import { PreferenceSwitches } from "../app/preference-switches.tsx";
import { LOCALE, recall } from "../app/preferences.ts";
import { useSettings } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { Brand } from "../ui/brand.tsx";
import { Input } from "../ui/form.tsx";
import { useTitle } from "../ui/page.tsx";

/* The frame and the inputs of the pages for people who are not signed in. */

export function EntryPage({
  title,
  links,
  children,
}: {
  title: string;
  links?: ReactNode;
  children: ReactNode;
}): ReactNode {
  useTitle(title);
  return (
    <main className="entry">
      <Brand />
      <div className="card stack">
        <h1>{title}</h1>
        {children}
      </div>
      <div className="row centred">{links}</div>
      <div className="row centred">
        <PreferenceSwitches />
      </div>
    </main>
  );
}

export function useParameter(name: string): string {
  return useSearchParams()[0].get(name) ?? "";
}

export function EmailInput(): ReactNode {
  return <Input name="email" type="email" label={t("Email")} autoComplete="email" required />;
}

const CHARACTER_KINDS = {
  upper: t("an upper-case letter"),
  lower: t("a lower-case letter"),
  digit: t("a digit"),
};

function usePasswordHint(): string {
  const { min_length: least = 0, require = [] } = useSettings().data?.password ?? {};
  const kinds = new Intl.ListFormat(LOCALE).format(require.map((kind) => CHARACTER_KINDS[kind]));
  return kinds
    ? t("At least {0} characters, with {1}.", least, kinds)
    : t("At least {0} characters.", least);
}

export function NewPasswordInput({
  name = "password",
  label = t("Password"),
}: {
  name?: string;
  label?: string;
}): ReactNode {
  return (
    <Input
      name={name}
      type="password"
      label={label}
      hint={usePasswordHint()}
      autoComplete="new-password"
      required
    />
  );
}

/** The project that a link names, or else the one that this browser last signed in to. */
export function useSignInProject(): string {
  const project = useParameter("project") || recall("sign-in project");
  return (useSettings().data?.tenancy && project) || "";
}

export function ProjectInput({
  initial,
  onChange,
}: {
  initial?: string;
  onChange?(project: string): void;
}): ReactNode {
  const project = useSignInProject();
  return (
    useSettings().data?.tenancy && (
      <Input
        name="project"
        label={t("Project")}
        hint={t("If you were invited to one: its sign-in name, which is in your mail, or its ID.")}
        defaultValue={initial ?? project}
        onChange={({ target }) => onChange?.(target.value.trim())}
      />
    )
  );
}
