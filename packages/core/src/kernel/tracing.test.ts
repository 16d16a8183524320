import { createRequire } from "node:module";
import { expect, onTestFinished, test } from "vitest";
import { OPERATOR, serveSite } from "../../../auth/test/site.ts";
import { INVOICES, passHours, SECRET, startReceiver } from "../../test/automated.ts";

const require = createRequire(import.meta.url);
const { context, trace } = require("@opentelemetry/api");
const { AsyncLocalStorageContextManager } = require("@opentelemetry/context-async-hooks");
const {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} = require("@opentelemetry/sdk-trace-base");

function setUpTracing() {
  const exporter = new InMemorySpanExporter();
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  );
  onTestFinished(() => {
    trace.disable();
    context.disable();
  });
  return exporter;
}

test("a request, its operation, a run and its webhook are one trace, which the receiver is told of", async () => {
  const { url, received } = await startReceiver();
  const tell = `on: invoices.created\nsteps: [{ webhook: { url: "${url}", secret: ${SECRET} } }]`;
  const { app, call } = await serveSite({ files: { ...INVOICES, "tell.automation.yml": tell } });
  const exporter = setUpTracing();
  const traceId = "4bf92f3577b34da6a3ce929d0e0e4736";
  await call(
    "POST",
    "/api/data/invoices",
    {},
    { ...OPERATOR, traceparent: `00-${traceId}-00f067aa0ba902b7-01` },
  );
  await passHours(app, 0);

  const spans = exporter.getFinishedSpans();
  const chain = [];
  for (
    let parent = "00f067aa0ba902b7";
    chain.length < spans.length;
    parent = chain.at(-1).spanContext().spanId
  )
    chain.push(spans.find(({ parentSpanContext }) => parentSpanContext.spanId === parent));
  expect(chain.map(({ name }) => name)).toEqual([
    "POST /api/data/:object",
    "invoices.create",
    "process automation/tell",
    "process webhook/tell",
  ]);
  expect(chain[0].attributes["http.response.status_code"]).toBe(201);
  expect(received[0].headers.traceparent).toBe(`00-${traceId}-${chain[3].spanContext().spanId}-01`);

  exporter.reset();
  await call("POST", "/api/data/invoices", { amount: "secret" }, OPERATOR);
  expect(exporter.getFinishedSpans()[0]).toMatchObject({
    status: { code: 2 },
    attributes: { "error.type": "VALIDATION_ERROR" },
    events: [],
  });
});
