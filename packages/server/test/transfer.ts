import { createClient } from "@plinth/client";
import { OPERATOR_KEY } from "@plinth/test-support";
import { serveApp } from "./serve.ts";

/** An app, and the operator's client for it. */
export async function serveFor(objects, options = {}) {
  const served = await serveApp({ objects, ...options });
  return { ...served, api: createClient({ url: served.url, operatorKey: OPERATOR_KEY }) };
}

/** Imports a file into an object that is emptied first, and gives its records without their system fields. */
export async function imported(records, file, options) {
  await records.deleteMany({}, { all: true });
  await records.import(new Blob([file]), options);
  return (await records.find()).map(
    ({ id, created_at, updated_at, created_by, updated_by, _version, ...rest }) => rest,
  );
}
