import { type ActionModel, didYouMean, type Validator } from "@plinth/schema";
import { isPlainObject } from "@plinth/types";
import { HOOK_NAMES } from "../../../kernel/code/hook-table.ts";
import { camelCase } from "../../operations/catalog.ts";
import { type Compiling, type Module, Reading } from "./module.ts";

/* The files that belong to an object: its hooks and validators, and its actions. */

export function compileHooks(module: Module, { model, logic, diagnostics }: Compiling): void {
  const given = module.exports.default;
  for (const name of HOOK_NAMES.filter((each) => each in module.exports))
    diagnostics.push(
      module.diagnose(
        "error",
        `\`${name}\` is run only as part of the default export, as in \`export default { ${name} }\``,
        name,
      ),
    );
  if (given === undefined) return;
  if (!isPlainObject(given))
    return void diagnostics.push(
      module.diagnose(
        "error",
        "the default export must be an object of hooks, as in `{ beforeCreate }`",
        "default",
      ),
    );

  const reading = new Reading(module, given, HOOK_NAMES, diagnostics);
  for (const hook of HOOK_NAMES) {
    const handler = reading.handler(hook);
    if (handler && module.object !== undefined && model.objects.has(module.object))
      logic.hooks.add(hook, module.object, handler);
  }
}

export function compileValidators(
  modules: readonly Module[],
  { model, logic, diagnostics }: Compiling,
): void {
  for (const rule of [...model.objects.values()].flatMap((object) => object.rules)) {
    if (rule.check.kind !== "custom") continue;
    const source = rule.check.validator;
    const module =
      typeof source === "function" ? undefined : modules.find(({ path }) => path === source.file);
    const validator = typeof source === "function" ? source : module?.exports[source.name];
    if (typeof validator === "function") logic.validators.set(rule, validator as Validator);
    else if (module && typeof source !== "function")
      diagnostics.push(
        rule.diagnose(
          `${source.file} exports no function \`${source.name}\`. ${didYouMean(source.name, Object.keys(module.exports))}`,
        ),
      );
  }
}

export function compileActions(module: Module, { model, logic, diagnostics }: Compiling): void {
  const actions = model.objects.get(module.object ?? "")?.actions ?? new Map<string, ActionModel>();
  // A name such as `mark-paid` or `delete` cannot be a constant's, so the default export may hold actions too.
  const { default: grouped, ...named } = module.exports;
  for (const [name, given] of Object.entries({
    ...(isPlainObject(grouped) && grouped),
    ...named,
  })) {
    const action =
      actions.get(name) ?? [...actions.values()].find((each) => camelCase(each.name) === name);
    const refuse = (message: string): void =>
      void diagnostics.push(module.diagnose("error", message, name));
    if (!action) {
      if (isPlainObject(given) && "handler" in given)
        refuse(
          `\`${module.object}\` declares no action \`${name}\`; add it under \`actions\`. ${didYouMean(name, actions.keys())}`,
        );
    } else if (!isPlainObject(given))
      refuse(
        `\`${name}\` must be an object with a handler, as in \`{ handler({ id, input, api }) { ... } }\``,
      );
    else if (logic.actions.has(action)) refuse(`\`${name}\` has a handler already; keep one`);
    else {
      const handler = new Reading(module, given, ["handler"], diagnostics).handler("handler", true);
      if (handler) logic.actions.set(action, handler);
    }
  }
}

export function reportMissingHandlers({ model, logic, diagnostics }: Compiling): void {
  for (const object of model.objects.values()) {
    for (const action of object.actions.values()) {
      if (!logic.actions.has(action))
        diagnostics.push(
          action.warn(
            `the action \`${action.name}\` has no handler, and answers 501; export one from ${object.shortName ?? object.name}.action.ts`,
          ),
        );
    }
  }
}
