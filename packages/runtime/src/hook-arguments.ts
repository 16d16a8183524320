import { camelCase, EVERY_OBJECT, type Handler, HOOK_NAMES } from "@plinth/core";
import { didYouMean, type Model } from "@plinth/schema";
import { type HookName, SetupError } from "@plinth/types";

export interface HookArguments {
  readonly hook: HookName;
  readonly object: string | undefined;
  readonly handler: Handler;
}

/** `after:create` is the hook `afterCreate`. */
export function readHookArguments(event: string, rest: readonly unknown[]): HookArguments {
  const hook = HOOK_NAMES.find((name) => name === camelCase(String(event).replace(":", "-")));
  if (!hook)
    throw new SetupError(
      `There is no hook \`${event}\`. Write it as in before:create, after:update or afterCommit.`,
    );
  const [object, handler] = rest.length > 1 ? rest : [undefined, rest[0]];
  if (typeof handler !== "function" || (object !== undefined && typeof object !== "string"))
    throw new SetupError('A hook is given as in `app.on("after:create", "orders", fn)`.');
  return { hook, object, handler: handler as Handler };
}

/** A hook on a misspelt object would never run. */
export function requireObjects(model: Model, names: readonly string[]): void {
  const unknown = names.find((name) => name !== EVERY_OBJECT && !model.find(name));
  if (unknown !== undefined)
    throw new SetupError(
      `A hook is on \`${unknown}\`, and there is no such object. ${didYouMean(unknown, model.objects.keys())}`,
    );
}
