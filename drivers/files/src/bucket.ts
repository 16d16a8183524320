import { createHash } from "node:crypto";
import {
  type ByteRange,
  type Content,
  type FileStore,
  fetchPatiently,
  msg,
  streamOf,
  UnavailableError,
} from "@plinth/types";

export interface BucketSettings {
  readonly bucket: string;
  readonly endpoint: string | undefined;
  readonly region: string;
  readonly prefix: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
}

function unavailable(cause: unknown): UnavailableError {
  return new UnavailableError({
    message: msg`The storage for files is not available. Try again shortly.`,
    cause,
  });
}

async function sha256Of(content: Content | undefined): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of content?.read() ?? []) hash.update(chunk);
  return hash.digest("hex");
}

/** An S3-compatible bucket. Each file goes up in one signed request, which S3 allows up to 5 GB. */
export class BucketFiles implements FileStore {
  readonly #settings: BucketSettings;
  readonly #base: string;

  constructor(settings: BucketSettings) {
    const { bucket, endpoint, region, prefix } = settings;
    // AWS's certificate does not cover a bucket's name with dots in it.
    const root =
      endpoint === undefined && !bucket.includes(".")
        ? `https://${bucket}.s3.${region}.amazonaws.com`
        : `${endpoint ?? `https://s3.${region}.amazonaws.com`}/${bucket}`;
    this.#settings = settings;
    this.#base = [root, ...prefix.split("/").filter(Boolean).map(encodeURIComponent)].join("/");
  }

  async put(id: string, content: Content): Promise<void> {
    await (
      await this.#send("PUT", id, { "content-length": String(content.size) }, content)
    )?.body?.cancel();
  }

  async get(
    id: string,
    { start, end }: ByteRange,
  ): Promise<ReadableStream<Uint8Array> | undefined> {
    return (await this.#send("GET", id, { range: `bytes=${start}-${end - 1}` }))?.body ?? undefined;
  }

  async remove(id: string): Promise<void> {
    await (await this.#send("DELETE", id, {}))?.body?.cancel();
  }

  /** Gives nothing if the bucket has no such file. */
  async #send(
    method: string,
    id: string,
    given: Record<string, string>,
    content?: Content,
  ): Promise<Response | undefined> {
    const { AwsV4Signer } = await import("aws4fetch");
    const { accessKeyId, secretAccessKey, region } = this.#settings;
    const unsigned = { ...given, "x-amz-content-sha256": await sha256Of(content) };
    const send = async (): Promise<Response> => {
      const { url, headers } = await new AwsV4Signer({
        url: `${this.#base}/${id}`,
        method,
        headers: unsigned,
        accessKeyId,
        secretAccessKey,
        region,
        service: "s3",
      }).sign();
      // To be able to follow a redirect, fetch would keep a copy of the whole body.
      return fetch(url, {
        method,
        headers,
        body: content?.size ? streamOf(content.read()) : undefined,
        ...{ duplex: "half" },
        redirect: "error",
      });
    };

    const response = await fetchPatiently(send).catch((cause) =>
      Promise.reject(unavailable(cause)),
    );
    if (response.ok) return response;
    const code = /<Code>(\w+)<\/Code>/.exec(await response.text())?.[1];
    if (code === "NoSuchKey") return undefined;
    throw unavailable(
      new Error(`The bucket answered a ${method} with ${response.status} ${code ?? ""}`),
    );
  }
}
