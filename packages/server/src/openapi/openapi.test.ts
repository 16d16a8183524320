import { folder, ROOT } from "@plinth/test-support";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import openapiTS, { astToString } from "openapi-typescript";
import { expect, test } from "vitest";
import { compile } from "../../../codegen/test/compile.ts";
import { openDesk } from "../../test/desk.ts";

test("the OpenAPI document is valid, is cut to its caller, gives types, and fits real requests and replies", async () => {
  const { send, agent, customer } = await openDesk();
  const documentFor = async (headers) =>
    (await send("GET", "/api/openapi.json", undefined, headers)).body;
  const [document, ofCustomer, ofNobody] = await Promise.all(
    [agent, customer, {}].map(documentFor),
  );
  for (const each of [document, ofCustomer, ofNobody])
    expect(await new Validator().validate(structuredClone(each))).toEqual({ valid: true });
  expect(JSON.stringify(ofCustomer)).not.toMatch(/"note"|escalate|admin\/events/);
  expect(Object.keys(ofNobody.paths).filter((path) => !path.startsWith("/api/v1/"))).toEqual([]);

  const usage = `import type { components } from "./api.js";
    export const status: components["schemas"]["Tickets"]["status"] = "open";
    // @ts-expect-error
    export const ticket: components["schemas"]["TicketsCreate"] = { due: "2027-03-01" };`;
  expect(
    compile(
      folder({
        "api.ts": astToString(await openapiTS(structuredClone(document))),
        "usage.ts": usage,
      }),
      ROOT,
    ),
  ).toEqual([]);

  const ajv = addFormats(new Ajv2020({ strict: false })).addSchema(document, "api");
  const tickets = "/api/data/tickets";
  const requests = [
    ["post", tickets, { id: "t", subject: "Help", replies: [{ text: "Yes" }] }],
    ["post", tickets, [{ subject: "Another" }]],
    ["get", `${tickets}?expand=replies`],
    ["get", "/api/data/replies?expand=ticket"],
    ["post", `${tickets}/query`, { fields: ["due"], count: false }],
    ["patch", `${tickets}/{id}`, { status: "solved" }],
    ["post", `${tickets}/aggregate`, { groupBy: ["status"] }],
    ["post", `${tickets}/upsert`, { on: "id", data: { id: "t", note: "n" } }],
    ["post", `${tickets}/bulk-update`, { all: true, data: { due: null } }],
    ["post", `${tickets}/{id}/actions/shout`, { times: 2 }],
    ...["", "/history", "/transitions"].map((path) => ["get", `${tickets}/{id}${path}`]),
    ["delete", `${tickets}/{id}`],
    ["get", `${tickets}/trash`],
    ["post", `${tickets}/{id}/restore`],
    ["post", "/api/escalate", { level: "low", more: "m" }],
    ["get", "/api/metadata"],
    ["get", "/api/v1/auth/me"],
  ];
  const errorsIn = (value, ...steps) => {
    const validate = ajv.getSchema(
      `api#/paths/${[...steps, "content", "application/json", "schema"].map((step) => encodeURIComponent(String(step).replaceAll("/", "~1"))).join("/")}`,
    );
    return validate(value) ? [] : validate.errors;
  };
  for (const [method, target, body] of requests) {
    const [path] = target.split("?");
    const reply = await send(method.toUpperCase(), target.replace("{id}", "t"), body, agent);
    expect(reply.status, target).toBeLessThan(300);
    expect(
      [
        ...(body ? errorsIn(body, path, method, "requestBody") : []),
        ...errorsIn(reply.body, path, method, "responses", reply.status),
      ],
      target,
    ).toEqual([]);
  }
  expect(
    errorsIn(
      (await send("POST", tickets, {}, agent)).body,
      tickets,
      "post",
      "responses",
      "default",
    ),
  ).toEqual([]);
});

test.each(["/api/docs", "/api/docs/", "/graphql", "/api/graphql"])(
  "the page at %s needs only files of this server",
  { tags: "slow" },
  async (path) => {
    const { url } = await openDesk();
    const html = await (await fetch(url + path, { headers: { accept: "text/html" } })).text();
    const files = [...html.matchAll(/(?:src|href)="(?!data:)(.*?)"/g)].map(
      ([, link]) => new URL(link, url + path),
    );
    expect(files.length).toBeGreaterThan(2);
    for (const file of files) expect([file.origin, (await fetch(file)).status]).toEqual([url, 200]);
  },
);
