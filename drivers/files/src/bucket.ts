import { createHash } from "node:crypto";
import {
  type ByteRange,
  type Content,
  type FileStore,
  fetchWithRetry,
  reasonOf,
  streamOf,
} from "@plinth/types";
import { bytesFrom, elementOf, refusalFrom, unavailable } from "./bucket-answers.ts";
import { StallTimer } from "./stall-timer.ts";

export interface BucketSettings {
  readonly bucket: string;
  readonly endpoint: string | undefined;
  readonly region: string;
  readonly prefix: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
}

interface BucketRequest {
  readonly method: "PUT" | "GET" | "DELETE";
  readonly id: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly content?: Content;
}

const STALL_MS = 15_000;

async function sha256Of(content: Content | undefined): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of content?.read() ?? []) hash.update(chunk);
  return hash.digest("hex");
}

/** An S3-compatible bucket. Each file goes up in one signed request, which S3 allows up to 5 GB. */
export class BucketFiles implements FileStore {
  readonly #settings: BucketSettings;
  readonly #base: string;
  readonly #stallMs: number;

  constructor(settings: BucketSettings, stallMs: number = STALL_MS) {
    const { bucket, endpoint, region, prefix } = settings;
    // AWS's certificate does not cover a bucket's name with dots in it.
    const root =
      endpoint === undefined && !bucket.includes(".")
        ? `https://${bucket}.s3.${region}.amazonaws.com`
        : `${endpoint ?? `https://s3.${region}.amazonaws.com`}/${bucket}`;
    this.#settings = settings;
    this.#stallMs = stallMs;
    this.#base = [root, ...prefix.split("/").filter(Boolean).map(encodeURIComponent)].join("/");
  }

  async put(id: string, content: Content): Promise<void> {
    const headers = {
      "content-length": String(content.size),
      "x-amz-content-sha256": await sha256Of(content),
    };
    await (await this.#send({ method: "PUT", id, headers, content }))?.body?.cancel();
  }

  async get(id: string, range: ByteRange): Promise<ReadableStream<Uint8Array> | undefined> {
    const timer = new StallTimer(this.#stallMs);
    const headers = { range: `bytes=${range.start}-${range.end - 1}` };
    const response = await this.#send({ method: "GET", id, headers }, timer);
    return response && bytesFrom(response, range, timer);
  }

  async remove(id: string): Promise<void> {
    await (await this.#send({ method: "DELETE", id }))?.body?.cancel();
  }

  /** Gives nothing if the bucket has no such file. */
  async #send(
    request: BucketRequest,
    timer = new StallTimer(this.#stallMs),
  ): Promise<Response | undefined> {
    const response = await timer
      .wait(fetchWithRetry(() => this.#attempt(request, timer), timer.signal))
      .catch((cause) => Promise.reject(unavailable(cause)));
    if (response.ok) return response;
    const xml = await response.text();
    if (request.method !== "PUT" && elementOf(xml, "Code") === "NoSuchKey") return undefined;
    throw refusalFrom(response, xml, this.#settings.region);
  }

  /** A refusal is read whole. S3 sends its `RequestTimeout` as a 400, which would not be tried again. */
  async #attempt(request: BucketRequest, timer: StallTimer): Promise<Response> {
    const response = await this.#fetch(request, timer).catch((error) =>
      this.#findRedirect(error, request.id, timer),
    );
    if (response.ok) return response;
    const xml = await response.text();
    const status = elementOf(xml, "Code") === "RequestTimeout" ? 408 : response.status;
    return new Response(xml || null, { status, headers: response.headers });
  }

  /** Of an upload's redirect, fetch tells only that there was one. A request with no body gets to read it. */
  async #findRedirect(error: Error, id: string, timer: StallTimer): Promise<Response> {
    if (!reasonOf(error.cause).includes("redirect")) throw error;
    const response = await this.#fetch({ method: "GET", id }, timer);
    if (response.status >= 300 && response.status < 400) return response;
    await response.body?.cancel();
    throw error;
  }

  async #fetch(request: BucketRequest, timer: StallTimer): Promise<Response> {
    const { AwsV4Signer } = await import("aws4fetch");
    const { accessKeyId, secretAccessKey, region } = this.#settings;
    const { method, id, content } = request;
    const { url, headers } = await new AwsV4Signer({
      url: `${this.#base}/${id}`,
      method,
      headers: { "x-amz-content-sha256": await sha256Of(undefined), ...request.headers },
      accessKeyId,
      secretAccessKey,
      region,
      service: "s3",
    }).sign();
    const body = content?.size ? streamOf(timer.sending(content.read())) : undefined;
    // With any setting but "error", fetch would keep a copy of the whole body.
    const redirect = body ? "error" : "manual";
    return fetch(url, {
      method,
      headers,
      body,
      ...{ duplex: "half" },
      redirect,
      signal: timer.signal,
    });
  }
}
