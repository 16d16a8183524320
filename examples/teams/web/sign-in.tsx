import { type ReactNode, useEffect, useState } from "react";
import { api, HOME } from "./api.ts";
import { Form } from "./form.tsx";

function goToProvider(name: string): void {
  sessionStorage.state = crypto.randomUUID();
  location.href = api.auth.providerUrl(name, { redirect_to: HOME, state: sessionStorage.state });
}

/** Finishes the sign-in, if the browser has just come back from a provider. */
async function comeBack(): Promise<void> {
  const answer = new URLSearchParams(location.search);
  if (answer.get("state") !== sessionStorage.state) return;
  history.replaceState(null, "", HOME);
  const code = answer.get("code");
  if (!code) throw new Error(answer.get("error_description") ?? "The sign-in has failed.");
  await api.auth.exchangeCode(code);
}

function Providers(): ReactNode {
  const [providers, setProviders] = useState<{ name: string; label: string }[]>([]);
  const [reason, setReason] = useState("");
  useEffect(() => {
    api.auth.settings().then((settings) => setProviders(settings.providers));
    comeBack().catch((error: Error) => setReason(error.message));
  }, []);
  return (
    <div className="row">
      {providers.map(({ name, label }) => (
        <button key={name} type="button" onClick={() => goToProvider(name)}>
          Sign in with {label}
        </button>
      ))}
      {reason && <p role="alert">{reason}</p>}
    </div>
  );
}

export function SignIn(): ReactNode {
  const [email, setEmail] = useState("");
  async function askForCode(values: Record<string, string>): Promise<void> {
    await api.auth.sendLoginCode(values.email);
    setEmail(values.email);
  }
  return (
    <>
      <Providers />
      <Form button="Mail me a code" send={askForCode}>
        <label>
          Email <input name="email" type="email" required />
        </label>
      </Form>
      {email && (
        <Form button="Sign in" send={({ code }) => api.auth.login({ email, code })}>
          <label>
            Code for {email} <input name="code" autoComplete="one-time-code" required />
          </label>
        </Form>
      )}
    </>
  );
}
