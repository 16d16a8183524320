import { lazy, type ReactNode, Suspense, useState } from "react";
import { outside, restartAt } from "../app/connection.ts";
import { EntryPage } from "../entry/entry-page.tsx";
import { CodeInput } from "../entry/second-factor.tsx";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, FormButton } from "../ui/dialog.tsx";
import { Form } from "../ui/form.tsx";
import { saveFile } from "../ui/save-file.ts";
import { Copyable } from "../ui/secrets.tsx";
import { Loaded, Loading } from "../ui/states.tsx";
import { Card, ConfirmInput, confirmationIn, refreshAccount, useFactors } from "./own-account.tsx";

/* Setting up an authenticator app as a second factor. */

const QrCode = lazy(() => import("../ui/qr-code.tsx"));

function RecoveryCodes({ codes, onDone }: { codes: readonly string[]; onDone(): void }): ReactNode {
  const save = (): Promise<void> =>
    saveFile(new Response(`${codes.join("\n")}\n`), "recovery-codes.txt");
  return (
    <>
      <p className="notice warning">
        {t(
          "Keep these recovery codes safe. Each works once in place of the app, and they are shown only now.",
        )}
      </p>
      <ul className="recovery-codes mono" aria-label={t("Recovery codes")}>
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="row form-actions">
        <Button onClick={save}>{t("Download")}</Button>
        <Button tone="primary" onClick={onDone}>
          {t("Done")}
        </Button>
      </div>
    </>
  );
}

/** The password, then the secret with a code to confirm it, then the recovery codes. */
function Enrolment({ beside, onDone }: { beside: ReactNode; onDone(): void }): ReactNode {
  const [started, setStarted] = useState<{ secret: string; uri: string }>();
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} onDone={onDone} />;
  if (!started)
    return (
      <Form
        key="start"
        submit={t("Continue")}
        beside={beside}
        onSubmit={(typed) => outside.mfa.startTotp(confirmationIn(typed)).then(setStarted)}
      >
        <ConfirmInput />
      </Form>
    );
  return (
    <Form
      key="confirm"
      submit={t("Turn on")}
      beside={beside}
      onSubmit={async (typed) =>
        setCodes((await outside.mfa.confirmTotp(typed("code"))).recovery_codes)
      }
    >
      <p>{t("Scan this with your authenticator app, or type in the key.")}</p>
      <Suspense fallback={<Loading />}>
        <QrCode text={started.uri} label={t("QR code")} />
      </Suspense>
      <Copyable label={t("Key")} value={started.secret} />
      <CodeInput
        hint={t("The six digits that the app shows. You will be signed out everywhere else.")}
      />
    </Form>
  );
}

/** All that a user sees who must have a second factor, and has none. */
export function EnrolPage(): ReactNode {
  const signOut = (
    <Button onClick={() => outside.auth.logout().finally(() => restartAt("/sign-in"))}>
      {t("Sign out")}
    </Button>
  );
  return (
    <EntryPage title={t("Set up a second factor")}>
      <p className="muted">
        {t("Your account must have an authenticator app before you can go on.")}
      </p>
      <Enrolment beside={signOut} onDone={() => location.reload()} />
    </EntryPage>
  );
}

export function AuthenticatorCard(): ReactNode {
  const factors = useFactors();
  const [isEnrolling, setEnrolling] = useState(false);
  const [codes, setCodes] = useState<string[]>();
  function close(): void {
    setEnrolling(false);
    setCodes(undefined);
    void refreshAccount();
  }
  return (
    <Card title={t("Authenticator app")}>
      <Loaded query={factors}>
        {({ totp, required, recovery_codes: left }) => (
          <>
            <p className="muted">
              {totp
                ? t("Each sign-in asks for its code. Recovery codes left: {0}.", left)
                : t("With one, each sign-in also asks for a code from your phone.")}
            </p>
            <div className="row">
              <Button onClick={() => setEnrolling(true)}>
                {totp ? t("Replace") : t("Set up")}
              </Button>
              {totp && (
                <FormButton
                  text={t("New recovery codes")}
                  submit={t("Continue")}
                  onSubmit={async (typed) =>
                    setCodes(
                      (await outside.mfa.replaceRecoveryCodes(confirmationIn(typed)))
                        .recovery_codes,
                    )
                  }
                >
                  <p>{t("The old ones stop working.")}</p>
                  <ConfirmInput />
                </FormButton>
              )}
              {totp && !required && (
                <FormButton
                  text={t("Turn off")}
                  submit={t("Turn off")}
                  isDangerous
                  onSubmit={(typed) =>
                    outside.mfa.removeTotp(confirmationIn(typed)).then(refreshAccount)
                  }
                >
                  <ConfirmInput />
                </FormButton>
              )}
            </div>
          </>
        )}
      </Loaded>
      {isEnrolling && (
        <Dialog title={t("Authenticator app")} onClose={close}>
          <Enrolment beside={<Button onClick={close}>{t("Cancel")}</Button>} onDone={close} />
        </Dialog>
      )}
      {codes && (
        <Dialog title={t("Recovery codes")} onClose={close}>
          <RecoveryCodes codes={codes} onDone={close} />
        </Dialog>
      )}
    </Card>
  );
}
