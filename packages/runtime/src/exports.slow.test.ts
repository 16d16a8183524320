import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@plinth/test-support";
import { expect, test } from "vitest";

/** Programs import these, so a name can be added here, and never taken away. */
const EXPORTS = {
  index: {
    values: [
      "ConflictError",
      "DuplicateError",
      "FileSystemDriver",
      "ForbiddenError",
      "LoadError",
      "MemoryDriver",
      "NotFoundError",
      "Plinth",
      "PlinthError",
      "SqlDriver",
      "ValidationError",
      "createServer",
      "defineAggregate",
      "defineCommand",
      "defineEvent",
      "defineQuery",
      "defineRoute",
      "defineSubscription",
      "serveWebSockets",
    ],
    types: [
      "AccountTools",
      "ActionDefinition",
      "AggregateQuery",
      "Api",
      "ChangesOf",
      "Context",
      "ContextOptions",
      "Diagnostic",
      "DomainEvent",
      "Driver",
      "FileSystemOptions",
      "Filter",
      "FilterOf",
      "HandlerContext",
      "Hooks",
      "JobOptions",
      "Json",
      "KnexConfig",
      "Logger",
      "MailRequest",
      "NewUser",
      "Page",
      "PlinthOptions",
      "Query",
      "QueryOf",
      "RecordData",
      "Repository",
      "RouteContext",
      "Row",
      "ServerOptions",
      "SortOf",
      "TypedContext",
      "User",
      "ValidatorContext",
    ],
  },
  client: {
    values: [
      "ApiError",
      "ConflictError",
      "ForbiddenError",
      "NetworkError",
      "NotFoundError",
      "RateLimitError",
      "UnauthorizedError",
      "ValidationError",
      "createClient",
    ],
    types: [
      "Account",
      "Change",
      "ChangesOf",
      "Client",
      "ClientOptions",
      "FilterOf",
      "ImportOptions",
      "ImportResult",
      "ListenOptions",
      "LiveList",
      "QueryOf",
      "SortOf",
      "TokenStore",
      "Tokens",
      "Unsubscribe",
      "UploadedFile",
    ],
  },
  react: { values: ["PlinthProvider", "hooksFor", "useAuth", "useLive", "useRecord"], types: [] },
  testing: {
    values: ["conformanceCases", "createTestApp"],
    types: ["ConformanceCase", "SentMail", "SentWebhook", "Store", "TestApp", "TestAppOptions"],
  },
};

const read = (path) => readFileSync(join(ROOT, path), "utf8");

test.each(Object.entries(EXPORTS))(
  "the entry %s exports exactly what has been promised",
  async (entry, { values, types }) => {
    expect(Object.keys(await import(join(ROOT, `dist/${entry}.js`))).sort()).toEqual(values);
    const declared = /^export \{ (.*) \};$/m.exec(read(`dist/${entry}.d.ts`))[1];
    expect((declared.match(/(?<=type )\w+/g) ?? []).sort()).toEqual(types);
  },
);

test("the package has no other entry", () => {
  expect(Object.keys(JSON.parse(read("package.json")).exports)).toEqual([
    ".",
    "./client",
    "./react",
    "./testing",
  ]);
});
