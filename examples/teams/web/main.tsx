import { PlinthProvider, useAuth } from "plinth-runtime/react";
import { type ReactNode, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { api } from "./api.ts";
import { Form } from "./form.tsx";
import { SignIn } from "./sign-in.tsx";
import { Teams } from "./teams.tsx";

function Welcome(): ReactNode {
  const { updateMe, reload } = useAuth();
  return (
    <Form button="Continue" send={({ name }) => updateMe({ full_name: name }).then(reload)}>
      <label>
        Your name <input name="name" required />
      </label>
    </Form>
  );
}

function App(): ReactNode {
  const { user, isLoading, logout } = useAuth();
  if (isLoading) return null;
  return (
    <>
      <header>
        <h1>Teams</h1>
        {user?.roles.includes("pro") && <span className="badge">Pro</span>}
        {user && (
          <button type="button" onClick={() => logout()}>
            Sign out
          </button>
        )}
      </header>
      <main>{!user ? <SignIn /> : user.full_name ? <Teams /> : <Welcome />}</main>
    </>
  );
}

createRoot(document.getElementById("app") as HTMLElement).render(
  <StrictMode>
    <PlinthProvider client={api}>
      <App />
    </PlinthProvider>
  </StrictMode>,
);
