import {
  explainAccess,
  type RoutedOperation,
  reading,
  readParameters,
  requireOperator,
  rolesToExplain,
  schemas,
  summariseAnswer,
} from "@plinth/core";
import { ACTIONS, type Model, type ObjectModel } from "@plinth/schema";
import type { Values } from "@plinth/types";
import { TEXT, TEXTS } from "./answers.ts";

/* What a front end needs to know of the app as a whole. */

const { FLAG, exactly } = schemas;

function permissionsOn(model: Model, object: ObjectModel): Values[] {
  return rolesToExplain(model, object).map((role) => {
    const { answers, hidden, locked } = explainAccess(model, object, role);
    const covered = ACTIONS.map((action) => [action, summariseAnswer(answers[action])]);
    return { object: object.name, role, ...Object.fromEntries(covered), hidden, locked };
  });
}

export function siteOperations(): RoutedOperation[] {
  const settings = reading({
    name: "auth.settings",
    description: "Says how people get in, and changes its `revision` when the app's files do",
    route: { method: "GET", path: "/api/v1/auth/settings", input: "url", isForVisitors: true },
    input: {},
    output: exactly({
      signup: { enum: ["open", "closed"] },
      providers: schemas.listOf(exactly({ name: TEXT, label: TEXT })),
      email_code: FLAG,
      passkeys: FLAG,
      self_delete: FLAG,
      password: exactly({ min_length: schemas.COUNT, require: TEXTS }),
      tenancy: FLAG,
      dev: FLAG,
      revision: TEXT,
    }),
    async run({ engine, caller }, input) {
      readParameters(input, []);
      const { auth, tenancy } = engine.model.config;
      return {
        signup: auth.isSignupOpen ? "open" : "closed",
        providers: [...auth.providers.values()].map(({ name, label }) => ({ name, label })),
        email_code: auth.hasEmailCode,
        passkeys: auth.hasPasskeys,
        self_delete: auth.allowsSelfDelete,
        password: { min_length: auth.password.minLength, require: [...auth.password.require] },
        tenancy,
        dev: caller.request?.isDev ?? false,
        revision: engine.host.revision,
      };
    },
  });

  const listPermissions = reading({
    name: "auth.listPermissions",
    description: "Lists what each role may do with each object",
    route: { method: "GET", path: "/api/v1/admin/permissions", input: "url" },
    input: {},
    output: exactly({ items: schemas.listOf(schemas.ANY_OBJECT) }),
    authorise: requireOperator,
    async run({ engine: { model } }, input) {
      readParameters(input, []);
      return {
        items: [...model.objects.values()].flatMap((object) =>
          object.builtIn ? [] : permissionsOn(model, object),
        ),
      };
    },
  });

  const listProblems = reading({
    name: "auth.listProblems",
    description: "Lists why the app's files, as last saved, could not be loaded",
    route: { method: "GET", path: "/api/v1/admin/problems", input: "url" },
    input: {},
    output: exactly({ items: TEXTS }),
    authorise: requireOperator,
    async run({ engine }, input) {
      readParameters(input, []);
      return { items: [...engine.host.loadProblems] };
    },
  });
  return [settings, listPermissions, listProblems];
}
