import type { ReactNode } from "react";
import { useSearchParams } from "wouter";
import { PreferenceSwitches } from "../app/preference-switches.tsx";
import { recall } from "../app/preferences.ts";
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
      hint={t("At least 8 characters, with upper and lower case and a digit.")}
      autoComplete="new-password"
      required
    />
  );
}

export function ProjectInput(): ReactNode {
  const project = useParameter("project") || recall("sign-in project");
  return (
    useSettings().data?.tenancy && (
      <Input
        name="project"
        label={t("Project ID")}
        hint={t("Only for a user inside a project.")}
        defaultValue={project}
      />
    )
  );
}
