import { block } from "../shapes/block.ts";
import { described, either } from "../shapes/described.ts";
import { mismatch, type Shape, text } from "../shapes/shape.ts";

/* The settings for what lies outside the database: `files` and `ai`. */

export interface BucketConfig {
  readonly bucket: string;
  /** With none, the bucket is at AWS. */
  readonly endpoint: string | undefined;
  readonly region: string;
  readonly prefix: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
}

export type FilesConfig = { readonly dir: string } | BucketConfig;

export interface AiConfig {
  /** What `/embeddings` is added to. */
  readonly url: string;
  readonly apiKey: string | undefined;
  /** For objects that name none. */
  readonly model: string | undefined;
}

const serviceUrl: Shape<string> = (node, reading) => {
  const given = text(node, reading);
  if (given === undefined) return undefined;
  if (/^https?:\/\/[^?#@\s]+$/i.test(given) && URL.canParse(given))
    return given.replace(/\/+$/, "");
  return mismatch(
    node,
    reading,
    "an address that starts with http:// or https://, with no password or query",
  );
};

const BUCKET_KEYS = {
  bucket: text,
  endpoint: serviceUrl,
  region: text,
  prefix: text,
  access_key_id: text,
  secret_access_key: text,
};
const filesBlock = block({ dir: text, ...BUCKET_KEYS });

/** A folder or a bucket, under this key. */
export const folderOrBucket = (key: string): Shape<FilesConfig> =>
  described(
    () => either(text, filesBlock),
    (node, reading) => {
      const given = node.kind === "map" ? filesBlock(node, reading) : undefined;
      const dir = given ? given.dir : text(node, reading);
      if (!given || !Object.keys(BUCKET_KEYS).some(given.has))
        return dir === undefined ? undefined : { dir };

      const {
        bucket,
        endpoint,
        region = "us-east-1",
        prefix = "",
        access_key_id: accessKeyId,
        secret_access_key: secretAccessKey,
      } = given;
      if (dir === undefined && bucket && accessKeyId && secretAccessKey)
        return { bucket, endpoint, region, prefix, accessKeyId, secretAccessKey };
      return reading.report.error(
        node.place,
        `\`${key}\` takes either a \`dir\`, or a \`bucket\` with its \`access_key_id\` and \`secret_access_key\``,
      );
    },
  );

export const files: Shape<FilesConfig> = folderOrBucket("files");

const aiBlock = block(
  { url: serviceUrl, api_key: text, model: text },
  { aliases: { base_url: "url", endpoint: "url" } },
);

export const ai: Shape<AiConfig> = described(
  () => either(aiBlock),
  (node, reading) => {
    const given = aiBlock(node, reading);
    if (!given) return undefined;
    if (given.url !== undefined)
      return {
        url: given.url.replace(/\/embeddings$/, ""),
        apiKey: given.api_key,
        model: given.model,
      };
    return reading.report.error(
      { file: node.place.file },
      "`ai` needs the `url` of an OpenAI-compatible API, such as https://api.openai.com/v1",
    );
  },
);
