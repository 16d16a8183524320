import {
  InvalidRecordError,
  type Route,
  type RoutedOperation,
  reading,
  readParameters,
  type Session,
  schemas,
  writing,
} from "@plinth/core";
import { ConflictError, msg } from "@plinth/types";
import { changeFacts, readFacts } from "../data/facts.ts";
import { currentLogin, endLoginsOf } from "../data/logins.ts";
import { noteEvent, readUser } from "../data/users.ts";
import { problem, readTexts } from "../input/body.ts";
import { NOTHING, TEXT, TEXTS } from "../operations/answers.ts";
import { requireAccountHolder, requireUser } from "../operations/guards.ts";
import type { Services } from "../services.ts";
import { byPassword, lockCaller, lockConfirmed } from "../sign-in/confirm.ts";
import {
  countRecoveryCodes,
  mustHaveFactor,
  newAuthenticator,
  removeFactor,
  replaceRecoveryCodes,
  stepOf,
} from "./factor.ts";

/* How users set up, replace and remove their own second factor. */

const { FLAG, COUNT, exactly } = schemas;
const RECOVERY_CODES = exactly({ recovery_codes: TEXTS });

function at(method: Route["method"], path: string, more?: Partial<Route>): Route {
  return { method, path: `/api/v1/auth/mfa${path}`, input: "body", ...more };
}

function noFactor(): ConflictError {
  return new ConflictError(msg`This account has no second factor. Set one up first.`);
}

function isRequired(session: Session): boolean {
  return mustHaveFactor(session.engine.model.config, requireUser(session));
}

export function enrolmentOperations(services: Services): RoutedOperation[] {
  const describeMfa = reading({
    name: "auth.describeMfa",
    description:
      "Says whether the caller has a password and a second factor, and whether they must have one",
    route: at("GET", "", { input: "url", isForEnrolling: true }),
    input: {},
    output: exactly({ password: FLAG, totp: FLAG, required: FLAG, recovery_codes: COUNT }),
    authorise: requireAccountHolder,
    async run(session, input) {
      readParameters(input, []);
      const { id } = requireUser(session);
      return {
        password: Boolean((await readUser(session, id))?.password_hash),
        totp: Boolean((await readFacts(session, id)).totp),
        required: isRequired(session),
        recovery_codes: await countRecoveryCodes(session, id),
      };
    },
  });

  const startTotp = writing({
    name: "auth.startTotp",
    description:
      "Makes the secret for an authenticator app, which counts once a code has confirmed it",
    route: at("POST", "/totp", { isForEnrolling: true }),
    output: exactly({ secret: TEXT, uri: TEXT }),
    returnsSecret: true,
    ...byPassword(services),
    async run(session, confirmed) {
      const user = await lockConfirmed(session, confirmed);
      const made = await newAuthenticator(session, user);
      const encrypted = session.engine.host.vault.encrypt(made.secret);
      await changeFacts(services, session, user.id, { new_totp: encrypted });
      return made;
    },
  });

  const confirmTotp = writing({
    name: "auth.confirmTotp",
    description:
      "Turns the second factor on, ends the caller's other logins, and gives the recovery codes this once",
    route: at("POST", "/totp/confirm", { isForEnrolling: true }),
    input: { code: TEXT },
    required: ["code"],
    output: RECOVERY_CODES,
    returnsSecret: true,
    authorise: requireAccountHolder,
    async prepare(session, input) {
      await services.throttle.spendRequest(session, "enrol");
      return readTexts(input, ["code"]).code;
    },
    async run(session, code) {
      const { vault } = session.engine.host;
      const user = await lockCaller(session);
      const secret = vault.tryDecrypt<string>((await readFacts(session, user.id)).new_totp ?? "");
      if (secret === undefined)
        throw new ConflictError(
          msg`No authenticator waits to be confirmed. Start at /api/v1/auth/mfa/totp.`,
        );
      const step = await stepOf(secret, code);
      if (step === undefined)
        throw new InvalidRecordError([
          problem(
            "code",
            "wrong_code",
            msg`The code is wrong. Check that the device's clock is right.`,
          ),
        ]);
      await changeFacts(services, session, user.id, {
        totp: vault.encrypt(secret),
        new_totp: null,
        totp_step: step,
      });
      await endLoginsOf(services, session, user.id, currentLogin(session));
      await noteEvent(session, "mfa_enabled", user);
      return { recovery_codes: await replaceRecoveryCodes(services, session, user.id) };
    },
  });

  const removeTotp = writing({
    name: "auth.removeTotp",
    description: "Turns the caller's second factor off",
    route: at("DELETE", "/totp", { status: 204 }),
    output: NOTHING,
    ...byPassword(services),
    async run(session, confirmed) {
      const user = await lockConfirmed(session, confirmed);
      if (isRequired(session))
        throw new ConflictError(
          msg`Your role must have a second factor. To change it, set up a new one.`,
        );
      if (!(await removeFactor(services, session, user, currentLogin(session)))) throw noFactor();
      return null;
    },
  });

  const renewRecoveryCodes = writing({
    name: "auth.replaceRecoveryCodes",
    description: "Replaces the caller's recovery codes with new ones, which are shown this once",
    route: at("POST", "/recovery-codes"),
    output: RECOVERY_CODES,
    returnsSecret: true,
    ...byPassword(services),
    async run(session, confirmed) {
      const user = await lockConfirmed(session, confirmed);
      if (!(await readFacts(session, user.id)).totp) throw noFactor();
      await noteEvent(session, "recovery_codes_replaced", user);
      return { recovery_codes: await replaceRecoveryCodes(services, session, user.id) };
    },
  });

  return [describeMfa, startTotp, confirmTotp, removeTotp, renewRecoveryCodes];
}
