export { type ConformanceCase, conformanceCases, type Store } from "@plinth/conformance";
export { createTestApp, type TestApp, type TestAppOptions } from "./test-app.ts";
