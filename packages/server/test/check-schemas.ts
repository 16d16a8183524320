import assert from "node:assert/strict";
import { Validator } from "@seriousme/openapi-schema-validator";
import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  isLeafType,
  validateSchema,
} from "graphql";

/** Checks a running app's GraphQL schema and OpenAPI document, and reads every list with all its values. */
export async function checkSchemas(url, headers) {
  async function ask(query) {
    const request = {
      method: "POST",
      body: JSON.stringify({ query }),
      headers: { ...headers, "content-type": "application/json" },
    };
    const { data, errors } = await (await fetch(`${url}/graphql`, request)).json();
    assert.equal(errors, undefined);
    return data;
  }
  const schema = buildClientSchema(await ask(getIntrospectionQuery()));
  assert.deepEqual(validateSchema(schema), []);
  const lists = Object.values(schema.getQueryType().getFields()).filter(({ name }) =>
    name.endsWith("List"),
  );
  for (const list of lists) {
    const fields = Object.values(getNamedType(list.type).getFields());
    await ask(
      `{ ${list.name} { ${fields.map(({ name, type }) => (isLeafType(getNamedType(type)) ? name : `${name} { id }`))} } }`,
    );
  }

  const document = await (await fetch(`${url}/api/openapi.json`, { headers })).json();
  const paths = Object.keys(document.paths).length;
  assert.deepEqual(await new Validator().validate(document), { valid: true });
  return `GraphQL with ${lists.length} lists and OpenAPI with ${paths} paths are valid`;
}
