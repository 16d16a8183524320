import { lazy, type ReactNode, Suspense } from "react";
import { Redirect, Route, Switch, useLocation, useSearch } from "wouter";
import { AccountPage } from "../accounts/account-page.tsx";
import { EnrolPage } from "../accounts/authenticator.tsx";
import { InvitationsPage } from "../accounts/invitations-page.tsx";
import { KeysPage } from "../accounts/keys-page.tsx";
import { ProjectsPage } from "../accounts/projects-page.tsx";
import { UsersPage } from "../accounts/users-page.tsx";
import { InvitationPage, SetupPage, SignUpPage } from "../entry/joining.tsx";
import { SignedInPage } from "../entry/providers.tsx";
import { ForgotPasswordPage, ResetPasswordPage, VerifyEmailPage } from "../entry/recovery.tsx";
import { SignInPage } from "../entry/sign-in.tsx";
import { t } from "../i18n/t.ts";
import { useObjects } from "../metadata/objects.ts";
import { EventsPage } from "../operator/events-page.tsx";
import { OverviewPage } from "../operator/overview-page.tsx";
import { PermissionsPage } from "../operator/permissions-page.tsx";
import { ListPage } from "../records/list-page.tsx";
import { listPath } from "../records/paths.ts";
import { RecordPage } from "../records/record-page.tsx";
import { TrashPage } from "../records/trash-page.tsx";
import { WithObject } from "../records/with-object.tsx";
import { Page } from "../ui/page.tsx";
import { Empty, Loaded, Loading } from "../ui/states.tsx";
import { Shell } from "./shell.tsx";
import {
  type SignIn,
  SignInContext,
  useRevisions,
  useSettings,
  useSignIn,
  useSignInQuery,
} from "./signed-in.ts";

const ModelPage = lazy(async () => ({
  default: (await import("../operator/model-page.tsx")).ModelPage,
}));

function Home(): ReactNode {
  const { isOperator, isDeveloper } = useSignIn();
  const [objects, settings] = [useObjects(), useSettings()];
  if (isOperator) return <Redirect to="/overview" replace />;
  if (isDeveloper) return <Redirect to={settings.data?.tenancy ? "/projects" : "/keys"} replace />;
  return (
    <Loaded query={objects}>
      {([first]) => <Redirect to={first ? listPath(first.name) : "/account"} replace />}
    </Loaded>
  );
}

function Screens({ signIn }: { signIn: SignIn | null }): ReactNode {
  const [[path], search] = [useLocation(), useSearch()];
  const here = search ? `${path}?${search}` : path;
  if (!signIn)
    return (
      <Redirect
        to={path === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ return: here })}`}
        replace
      />
    );
  const { isOperator, isDeveloper, invites, managesUsers, mustEnrol } = signIn;
  if (mustEnrol) return <EnrolPage />;
  return (
    <Shell>
      <Switch>
        <Route path="/" component={Home} />
        <Route path="/data/:name">
          {({ name }) => <WithObject key={name} name={name} screen={ListPage} />}
        </Route>
        <Route path="/data/:name/record">
          {({ name }) => <WithObject key={here} name={name} screen={RecordPage} />}
        </Route>
        <Route path="/data/:name/trash">
          {({ name }) => <WithObject key={name} name={name} screen={TrashPage} />}
        </Route>
        <Route path="/account" component={AccountPage} />
        {isDeveloper && <Route path="/keys" component={KeysPage} />}
        {isDeveloper && <Route path="/projects" component={ProjectsPage} />}
        {invites && <Route path="/invitations" component={InvitationsPage} />}
        {managesUsers && <Route path="/users" component={UsersPage} />}
        {isOperator && <Route path="/overview" component={OverviewPage} />}
        {isOperator && <Route path="/permissions" component={PermissionsPage} />}
        {isOperator && <Route path="/events" component={EventsPage} />}
        {isOperator && (
          <Route path="/model">
            <Suspense fallback={<Loading />}>
              <ModelPage />
            </Suspense>
          </Route>
        )}
        <Route>
          <Page title={t("Not found")}>
            <Empty title={t("There is no such page, or it is not for you.")} />
          </Page>
        </Route>
      </Switch>
    </Shell>
  );
}

export function App(): ReactNode {
  const [settings, sessionQuery] = [useSettings(), useSignInQuery()];
  useRevisions();
  if (!settings.data) return <Loaded query={settings}>{() => null}</Loaded>;
  return (
    <Loaded query={sessionQuery}>
      {(signIn) => (
        <SignInContext.Provider value={signIn}>
          <Switch>
            <Route path="/sign-in" component={SignInPage} />
            <Route path="/signed-in" component={SignedInPage} />
            <Route path="/sign-up" component={SignUpPage} />
            <Route path="/setup" component={SetupPage} />
            <Route path="/invitation" component={InvitationPage} />
            <Route path="/verify-email" component={VerifyEmailPage} />
            <Route path="/forgot-password" component={ForgotPasswordPage} />
            <Route path="/reset-password" component={ResetPasswordPage} />
            <Route>
              <Screens signIn={signIn} />
            </Route>
          </Switch>
        </SignInContext.Provider>
      )}
    </Loaded>
  );
}
