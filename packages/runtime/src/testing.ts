export { type ConformanceCase, conformanceCases, type Store } from "@plinth/conformance";
