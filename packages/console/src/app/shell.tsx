import { useMutation, useQuery } from "@tanstack/react-query";
import {
  Activity,
  CircleUser,
  Folder,
  KeyRound,
  LayoutGrid,
  LogOut,
  type LucideIcon,
  Mail,
  Menu,
  Network,
  ShieldCheck,
  Table2,
  Users,
} from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Link, useLocation } from "wouter";
import { t } from "../i18n/t.ts";
import { useObjects } from "../metadata/objects.ts";
import { BackupNotice } from "../operator/backup-notice.tsx";
import { listPath } from "../records/paths.ts";
import { forgetUnsaved, mayLeave } from "../records/unsaved.ts";
import { Brand } from "../ui/brand.tsx";
import { Button } from "../ui/button.tsx";
import { toastFailure } from "../ui/toasts.tsx";
import { outside, restartAt } from "./connection.ts";
import { PreferenceSwitches } from "./preference-switches.tsx";
import { remember } from "./preferences.ts";
import { useSettings, useSignIn } from "./signed-in.ts";

/** With more objects than this, the list gets a filter. */
const FEW_OBJECTS = 12;

function NavLink({
  to,
  icon: Icon,
  children,
}: {
  to: string;
  icon: LucideIcon;
  children: string;
}): ReactNode {
  const [path] = useLocation();
  const isCurrent = `${encodeURI(path)}/`.startsWith(`${to}/`);
  return (
    <Link href={to} aria-current={isCurrent ? "page" : undefined}>
      <Icon aria-hidden />
      <span>{children}</span>
    </Link>
  );
}

function ProjectSwitch(): ReactNode {
  const { project, isOperator } = useSignIn();
  const { data } = useQuery({
    queryKey: ["projects", "all"],
    queryFn: () => outside.projects.list({ limit: 200 }),
  });
  const choices = data?.items.filter(({ status }) => isOperator || status === "active") ?? [];
  return (
    <select
      aria-label={t("Project")}
      value={project ?? ""}
      onChange={({ target }) => {
        remember("project", target.value);
        restartAt("/");
      }}
    >
      {isOperator && <option value="">{t("No project")}</option>}
      {data && project !== undefined && !choices.some(({ id }) => id === project) && (
        <option>{project}</option>
      )}
      {choices.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

function ObjectLinks(): ReactNode {
  const { data: objects = [] } = useObjects();
  const [wanted, setWanted] = useState("");
  if (objects.length === 0) return null;
  const shown = objects.filter(({ name, label }) =>
    `${name} ${label}`.toLowerCase().includes(wanted.trim().toLowerCase()),
  );
  return (
    <>
      <p className="nav-heading">{t("Data")}</p>
      {objects.length > FEW_OBJECTS && (
        <input
          type="search"
          aria-label={t("Find an object")}
          placeholder={t("Find an object")}
          value={wanted}
          onChange={({ target }) => setWanted(target.value)}
        />
      )}
      {shown.map(({ name, label }) => (
        <NavLink key={name} to={listPath(name)} icon={Table2}>
          {label}
        </NavLink>
      ))}
    </>
  );
}

function LoadProblems(): ReactNode {
  const { data } = useQuery({ queryKey: ["problems"], queryFn: outside.admin.listProblems });
  if (!data?.items.length) return null;
  return (
    <div className="notice danger banner" role="alert">
      <strong>
        {t("The saved files cannot be loaded. The last good model is still serving.")}
      </strong>
      <pre>{data.items.join("\n\n")}</pre>
    </div>
  );
}

/** It closes at Escape, a link or a step through the history. */
function usePhoneMenu(): [isOpen: boolean, setOpen: (isOpen: boolean) => void] {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    const stopping = new AbortController();
    const { signal } = stopping;
    const close = (): void => setOpen(false);
    addEventListener("keydown", ({ key }) => key === "Escape" && close(), { signal });
    // The router announces each link that it follows as this event.
    for (const step of ["pushState", "popstate"]) addEventListener(step, close, { signal });
    return () => stopping.abort();
  }, []);
  return [isOpen, setOpen];
}

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { me, isOperator, isDeveloper, managesUsers, invites } = useSignIn();
  const { dev, tenancy } = useSettings().data ?? {};
  const [isMenuOpen, setMenuOpen] = usePhoneMenu();
  const signOut = useMutation({
    mutationFn: outside.auth.logout,
    onSuccess() {
      forgetUnsaved();
      restartAt("/sign-in");
    },
    onError: toastFailure,
  });

  return (
    <div className="shell" data-menu={isMenuOpen ? "open" : "closed"}>
      <button
        type="button"
        className="button skip"
        onClick={() => document.querySelector("main")?.focus()}
      >
        {t("Skip to content")}
      </button>
      <header className="top">
        <Brand />
        <Button
          icon={Menu}
          tone="quiet"
          label={t("Menu")}
          aria-expanded={isMenuOpen}
          onClick={() => setMenuOpen(!isMenuOpen)}
        />
      </header>
      <nav className="sidebar" aria-label={t("Menu")}>
        {tenancy && isDeveloper && <ProjectSwitch />}
        <div className="nav-links">
          {isOperator && (
            <NavLink to="/overview" icon={LayoutGrid}>
              {t("Overview")}
            </NavLink>
          )}
          <ObjectLinks />
          {(isDeveloper || invites) && <p className="nav-heading">{t("Access")}</p>}
          {managesUsers && (
            <NavLink to="/users" icon={Users}>
              {t("Users")}
            </NavLink>
          )}
          {invites && (
            <NavLink to="/invitations" icon={Mail}>
              {t("Invitations")}
            </NavLink>
          )}
          {tenancy && isDeveloper && (
            <NavLink to="/projects" icon={Folder}>
              {t("Projects")}
            </NavLink>
          )}
          {isDeveloper && (
            <NavLink to="/keys" icon={KeyRound}>
              {t("Developer keys")}
            </NavLink>
          )}
          {isOperator && (
            <>
              <p className="nav-heading">{t("System")}</p>
              <NavLink to="/model" icon={Network}>
                {t("Model")}
              </NavLink>
              <NavLink to="/permissions" icon={ShieldCheck}>
                {t("Permissions")}
              </NavLink>
              <NavLink to="/events" icon={Activity}>
                {t("Events")}
              </NavLink>
            </>
          )}
        </div>
        <div className="nav-footer">
          <NavLink to="/account" icon={CircleUser}>
            {me.full_name ?? me.email}
          </NavLink>
          <div className="row">
            <PreferenceSwitches />
            <Button
              icon={LogOut}
              tone="quiet"
              label={t("Sign out")}
              onClick={() => mayLeave() && signOut.mutate()}
            />
          </div>
        </div>
      </nav>
      <main tabIndex={-1}>
        {dev && isOperator && <LoadProblems />}
        {isOperator && <BackupNotice />}
        {children}
      </main>
    </div>
  );
}
