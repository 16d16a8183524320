import type { Account, Client } from "@plinth/client";
import { Ellipsis, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { queryClient } from "../app/connection.ts";
import { useSignIn } from "../app/signed-in.ts";
import { EmailInput, NewPasswordInput } from "../entry/entry-page.tsx";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { recordPath } from "../records/paths.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, FormButton } from "../ui/dialog.tsx";
import { changedIn, Form, Input, Labelled, listIn, type Typed } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { SearchBox } from "../ui/search-box.tsx";
import { Badge } from "../ui/states.tsx";
import { Listing } from "../ui/table.tsx";
import { toast, toastWarnings } from "../ui/toasts.tsx";

const KINDS = {
  end_user: t("End user"),
  developer: t("Developer"),
  platform_operator: t("Operator"),
};
const STATES = { active: t("Active"), pending: t("Pending"), deactivated: t("Deactivated") };
const refresh = (): Promise<void> =>
  queryClient.invalidateQueries({ queryKey: ["records", "system_users"] });

function saved({ user }: Awaited<ReturnType<Client["admin"]["createUser"]>>): Promise<void> {
  toastWarnings(user);
  return refresh();
}

function rightsIn(typed: Typed): Partial<Pick<Account, "role" | "roles">> {
  return {
    role: (typed("role") || undefined) as Account["role"] | undefined,
    roles: listIn(typed("roles")),
  };
}

function RightsInputs({ user }: { user?: Account }): ReactNode {
  const { isOperator, project } = useSignIn();
  // As they were when the dialog opened, which is what tells a changed input from an untouched one.
  const [first] = useState(user);
  return (
    <>
      {isOperator && !(user?.project_id ?? project) && (
        <Labelled label={t("Account type")}>
          {(wiring) => (
            <select {...wiring} name="role" defaultValue={first?.role}>
              {Object.entries(KINDS).map(([kind, label]) => (
                <option key={kind} value={kind}>
                  {label}
                </option>
              ))}
            </select>
          )}
        </Labelled>
      )}
      <Input
        name="roles"
        label={t("Roles")}
        hint={t("With commas between them.")}
        defaultValue={first?.roles.join(", ")}
      />
    </>
  );
}

/** Those that cannot be undone stand behind one more click. */
function RareActions({ user: { id, email } }: { user: Account }): ReactNode {
  const { admin } = useSignIn().api;
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  async function resetMfa(): Promise<void> {
    const { removed } = await admin.resetMfa(id);
    close();
    toast(removed ? t("The second factor is removed.") : t("They have no second factor."));
  }
  return (
    <>
      <Button icon={Ellipsis} tone="quiet" label={t("More")} onClick={() => setOpen(true)} />
      {isOpen && (
        <Dialog title={email} onClose={close}>
          <Form submit={t("Reset second factor")} onSubmit={resetMfa}>
            <p>{t("They can then sign in without a code. Make sure that it is they who ask.")}</p>
          </Form>
          <div className="other-ways">
            <Form
              submit={t("Delete account")}
              isDangerous
              beside={<Button onClick={close}>{t("Cancel")}</Button>}
              onSubmit={() => admin.deleteUser(id).then(refresh)}
            >
              <p>{t("The account is erased for good, with the records that depend on it.")}</p>
            </Form>
          </div>
        </Dialog>
      )}
    </>
  );
}

function UserActions({ user }: { user: Account }): ReactNode {
  const { api, me } = useSignIn();
  const { id, email, is_active: isActive } = user;
  if (id === me.id) return <Badge>{t("You")}</Badge>;
  return (
    <>
      <FormButton
        text={t("Change roles")}
        title={email}
        tone="quiet"
        submit={t("Save")}
        onSubmit={(typed, form) =>
          api.admin.updateUser(id, changedIn(form, rightsIn(typed))).then(saved)
        }
      >
        <RightsInputs user={user} />
      </FormButton>
      {isActive ? (
        <FormButton
          key="off"
          text={t("Deactivate")}
          title={email}
          tone="quiet"
          submit={t("Deactivate")}
          isDangerous
          onSubmit={(typed) =>
            api.admin.deactivateUser(id, typed("reason") || undefined).then(refresh)
          }
        >
          <p>{t("They are signed out at once, and cannot sign in again.")}</p>
          <Input name="reason" label={t("Reason")} />
        </FormButton>
      ) : (
        <FormButton
          key="on"
          text={t("Activate")}
          title={email}
          tone="quiet"
          submit={t("Activate")}
          onSubmit={() => api.admin.updateUser(id, { is_active: true }).then(refresh)}
        />
      )}
      <RareActions user={user} />
    </>
  );
}

export function UsersPage(): ReactNode {
  const { api, project } = useSignIn();
  const [search, setSearch] = useState("");
  const filters = project === undefined ? {} : { project_id: project };
  const read = async (window: object): Promise<{ items: Account[] }> => ({
    items: (
      await api
        .object("system_users")
        .page({ ...window, filters, search, sort: "email", count: false })
    ).items as unknown as Account[],
  });
  const create = (typed: Typed): Promise<void> =>
    api.admin
      .createUser({
        email: typed("email"),
        password: typed("password"),
        full_name: typed("full_name") || undefined,
        ...rightsIn(typed),
      })
      .then(saved);

  const actions = (
    <FormButton
      text={t("New user")}
      icon={Plus}
      tone="primary"
      submit={t("Create")}
      onSubmit={create}
    >
      <Input name="full_name" label={t("Full name")} autoComplete="off" />
      <EmailInput />
      <NewPasswordInput />
      <RightsInputs />
    </FormButton>
  );
  return (
    <Page title={t("Users")} actions={actions}>
      <SearchBox label={t("Search")} initial={search} onSearch={setSearch} />
      <Listing
        key={search}
        label={t("Users")}
        queryKey={["records", "system_users", "list", search]}
        read={read}
        empty={search ? t("Nothing matches.") : t("There are no users yet.")}
        columns={[
          {
            label: t("Email"),
            cell: ({ id, email }) => <Link href={recordPath("system_users", id)}>{email}</Link>,
          },
          { label: t("Full name"), cell: (user) => user.full_name },
          { label: t("Account type"), cell: ({ role }) => KINDS[role] },
          {
            label: t("Roles"),
            cell: ({ roles }) => roles.map((role) => <Badge key={role}>{role}</Badge>),
          },
          {
            label: t("Status"),
            cell: ({ status }) => (
              <Badge tone={status === "active" ? "good" : "warning"}>{STATES[status]}</Badge>
            ),
          },
          { label: t("Last sign-in"), cell: (user) => formatInstant(user.last_login_at) },
          { label: t("Actions"), kind: "actions", cell: (user) => <UserActions user={user} /> },
        ]}
      />
    </Page>
  );
}
