export { type ConformanceCase, conformanceCases, type Store } from "@plinth/conformance";
export type { SentMail, SentWebhook } from "./outgoing.ts";
export { createTestApp, type TestApp, type TestAppOptions } from "./test-app.ts";
