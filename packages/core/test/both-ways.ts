import { stateOf } from "@plinth/runtime/internal";
import { composeJson, JsonText } from "@plinth/types";
import { expect } from "vitest";

const refusal = (error) => ({ refused: error.toBody() });

/** Lists records as a protocol does, in both ways of building an answer, and expects the same of each. */
export async function listBothWays(app, caller, object, query) {
  const { engine } = stateOf(app);
  const session = () => engine.session(caller, "protocol");
  const { run, runAsJson } = engine.catalog.find(session(), object, "find");
  const page = await run(session(), query).catch(refusal);
  const ready = await runAsJson(session(), query).catch(refusal);
  const { text } = composeJson(ready);
  // Written out again, so that the order of the keys is compared too.
  expect(JSON.stringify(JSON.parse(text)), JSON.stringify(query)).toBe(JSON.stringify(page));
  return { page, text, isByDatabase: ready.items instanceof JsonText };
}
