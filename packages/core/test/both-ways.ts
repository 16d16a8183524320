import { stateOf } from "@plinth/runtime/internal";
import { composeJson, JsonText, PlinthError } from "@plinth/types";
import { expect } from "vitest";

function refusal(error) {
  if (error instanceof PlinthError) return { refused: error.toBody() };
  throw error;
}

/** Reads as a protocol does, in both ways of building an answer, and expects the same of each. */
async function bothWays(verb, app, caller, object, input) {
  const { engine } = stateOf(app);
  const session = () => engine.session(caller, "protocol");
  const { run, runAsJson } = engine.catalog.find(session(), object, verb);
  const usual = await run(session(), input).catch(refusal);
  const ready = await runAsJson(session(), input).catch(refusal);
  const { text } = composeJson(ready);
  // Written out again, so that the order of the keys is compared too.
  expect(JSON.stringify(JSON.parse(text)), JSON.stringify(input)).toBe(JSON.stringify(usual));
  return { usual, ready, text };
}

export async function listBothWays(app, caller, object, query) {
  const { usual, ready, text } = await bothWays("find", app, caller, object, query);
  return { page: usual, text, isByDatabase: ready.items instanceof JsonText };
}

export async function getBothWays(app, caller, object, parameters) {
  const { usual, ready } = await bothWays("findOne", app, caller, object, parameters);
  return { record: usual, isByDatabase: ready instanceof JsonText };
}
