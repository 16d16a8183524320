import {
  explainAccess,
  type Operation,
  readParameters,
  rolesToExplain,
  schemas,
  summariseAnswer,
} from "@plinth/core";
import { ACTIONS, type Model, type ObjectModel } from "@plinth/schema";
import type { Values } from "@plinth/types";
import { reading, TEXT, TEXTS } from "./define.ts";
import { requireOperator } from "./guards.ts";

/* What a front end needs to know of the app as a whole. */

const { FLAG, exactly } = schemas;

function permissionsOn(model: Model, object: ObjectModel): Values[] {
  return rolesToExplain(model, object).map((role) => {
    const { answers, hidden, locked } = explainAccess(model, object, role);
    const covered = ACTIONS.map((action) => [action, summariseAnswer(answers[action])]);
    return { object: object.name, role, ...Object.fromEntries(covered), hidden, locked };
  });
}

export function siteOperations(): Record<
  "settings" | "listPermissions" | "listProblems",
  Operation
> {
  const settings = reading({
    name: "settings",
    description: "Says how people get in, and changes its `revision` when the app's files do",
    input: {},
    output: exactly({
      signup: { enum: ["open", "closed"] },
      tenancy: FLAG,
      dev: FLAG,
      revision: TEXT,
    }),
    async run({ engine, caller }, input) {
      readParameters(input, []);
      const { auth, tenancy } = engine.model.config;
      return {
        signup: auth.isSignupOpen ? "open" : "closed",
        tenancy,
        dev: caller.request?.isDev ?? false,
        revision: engine.host.revision,
      };
    },
  });

  const listPermissions = reading({
    name: "listPermissions",
    description: "Lists what each role may do with each object",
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
    name: "listProblems",
    description: "Lists why the app's files, as last saved, could not be loaded",
    input: {},
    output: exactly({ items: TEXTS }),
    authorise: requireOperator,
    async run({ engine }, input) {
      readParameters(input, []);
      return { items: [...engine.host.loadProblems] };
    },
  });
  return { settings, listPermissions, listProblems };
}
