import { badCall, errorFrom, NetworkError, UnauthorizedError, ValidationError } from "./errors.ts";
import { toJson } from "./json.ts";
import { Login, storeInMemory, type TokenStore, type Tokens } from "./login.ts";

/** The options of `createClient`: where the app is, and who calls it. */
export interface ClientOptions {
  /** Where the server is, such as `https://api.example.com`. */
  url: string;
  /** An access token, or a pair from an earlier login. */
  token?: string | Tokens;
  /** Where a login's tokens are kept. By default, in memory. */
  tokenStore?: TokenStore;
  /** In a browser, keeps a login's tokens in cookies that no script can read. */
  cookies?: boolean;
  apiKey?: string;
  developerKey?: string;
  operatorKey?: string;
  project?: string;
  /** The language of labels and errors. */
  locale?: string;
  /** Ties these calls to another request in the logs. */
  correlationId?: string;
  headers?: Readonly<Record<string, string>>;
  fetch?: typeof fetch;
}

const HEADERS = {
  apiKey: "x-api-key",
  developerKey: "x-developer-key",
  operatorKey: "x-operator-key",
  project: "x-project-id",
  locale: "accept-language",
  correlationId: "x-correlation-id",
} as const;

const OPTIONS = [
  "url",
  "token",
  "tokenStore",
  "cookies",
  "headers",
  "fetch",
  ...Object.keys(HEADERS),
];

export interface Call {
  readonly body?: unknown;
  /** For the URL. What is not text goes as JSON. */
  readonly query?: object;
  readonly headers?: Readonly<Record<string, string | undefined>>;
  /** A file or a form, which is sent as it is, in place of JSON. */
  readonly content?: Blob | FormData | string;
  /** Sends no token, and so never refreshes. */
  readonly isVisitor?: boolean;
  /** Gives the open response in place of its JSON. */
  readonly isStream?: boolean;
}

function searchFor(query: object = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(
    given.map(([name, value]): [string, string] => [
      name,
      typeof value === "string" ? value : toJson(value),
    ]),
  );
  return given.length > 0 ? `?${search}` : "";
}

/** Inside a Plinth hook or handler, the runtime leaves a function here that gives the request's id. */
function runningCorrelationId(): string | undefined {
  return Reflect.get(globalThis, Symbol.for("plinth.correlationId"))?.();
}

/** Sends the client's requests, with its credentials. */
export class Connection {
  readonly login: Login;
  readonly usesCookies: boolean;
  /** Ends each request that this sends. */
  readonly signal: AbortSignal | undefined;
  /** The client's own connection, which no signal ends. */
  readonly root: Connection;
  readonly #options: ClientOptions;

  constructor(options: ClientOptions, from?: { root: Connection; signal: AbortSignal }) {
    if (typeof options?.url !== "string")
      throw badCall(
        'createClient needs the server\'s address, as in { url: "http://127.0.0.1:3000" }.',
      );
    const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
    if (unknown)
      throw badCall(`createClient has no option \`${unknown}\`. It takes ${OPTIONS.join(", ")}.`);
    const { token, tokenStore = storeInMemory(undefined), cookies = false } = options;
    this.#options = options;
    this.usesCookies = cookies;
    this.signal = from?.signal;
    this.root = from?.root ?? this;
    this.login =
      from?.root.login ??
      new Login(tokenStore, async (refreshToken) => {
        const pair = await this.send<Tokens>("POST", "/api/v1/auth/refresh", {
          body: { refresh_token: refreshToken },
          isVisitor: true,
        });
        return cookies ? undefined : pair;
      });
    if (token !== undefined && !from)
      this.login.replace(typeof token === "string" ? { access_token: token } : token);
  }

  /** With no slash at its end. */
  get url(): string {
    return this.#options.url.replace(/\/+$/, "");
  }

  /** The same connection, for calls that this signal ends. A refresh is shared, and so goes on. */
  until(signal: AbortSignal): Connection {
    return new Connection(this.#options, { root: this.root, signal });
  }

  /** A call that finds its token expired refreshes it, and is sent once more. A 401 has changed nothing, so that is safe. */
  async send<Answer>(method: string, path: string, call: Call = {}): Promise<Answer> {
    const { generation } = this.login;
    try {
      return await this.#sendOnce(method, path, call);
    } catch (error) {
      if (call.isVisitor || !this.#canRefreshAfter(error)) throw error;
      if (generation === this.login.generation) {
        await this.login
          .refresh()
          .catch((failure) => Promise.reject(failure instanceof ValidationError ? error : failure));
      }
      return this.#sendOnce(method, path, call);
    }
  }

  /** A URL for the browser to go to. A link can send no header, so it names the project itself. */
  linkTo(path: string, query: object): string {
    const { apiKey, project } = this.#options;
    return this.url + path + searchFor({ api_key: apiKey, project, ...query });
  }

  /** A browser drops an expired cookie, so there the token is not expired but missing. */
  #canRefreshAfter(error: unknown): boolean {
    const reason = error instanceof UnauthorizedError ? error.details.reason : undefined;
    if (this.usesCookies) return reason === "TOKEN_EXPIRED" || reason === "NO_AUTH_HEADER";
    return reason === "TOKEN_EXPIRED" && this.login.tokens?.refresh_token !== undefined;
  }

  #headersFor({ headers, body, isVisitor }: Call): [string, string][] {
    const token = isVisitor ? undefined : this.login.tokens?.access_token;
    const all = {
      ...Object.fromEntries(
        Object.entries(HEADERS).map(([option, name]) => [
          name,
          this.#options[option as keyof typeof HEADERS],
        ]),
      ),
      "x-correlation-id": this.#options.correlationId ?? runningCorrelationId(),
      authorization: token && `Bearer ${token}`,
      "content-type": body === undefined ? undefined : "application/json",
      ...this.#options.headers,
      ...headers,
    };
    return Object.entries(all).filter((entry): entry is [string, string] => entry[1] !== undefined);
  }

  async #sendOnce<Answer>(method: string, path: string, call: Call): Promise<Answer> {
    const { fetch: send = fetch } = this.#options;
    const url = this.url + path;
    const body = call.body === undefined ? call.content : toJson(call.body);
    const request: RequestInit = {
      method,
      body,
      signal: this.signal,
      headers: this.#headersFor(call),
      credentials: this.usesCookies ? "include" : "omit",
    };
    const target = url + searchFor(call.query);

    let response: Response;
    let text: string;
    try {
      response = await send(target, request);
      if (call.isStream && response.ok) return response as Answer;
      text = await response.text();
    } catch (cause) {
      this.signal?.throwIfAborted();
      throw new NetworkError(url, cause);
    }
    let answer: unknown;
    try {
      answer = response.status === 204 ? undefined : JSON.parse(text);
    } catch {
      throw errorFrom(response, undefined);
    }
    if (!response.ok) throw errorFrom(response, answer);
    return answer as Answer;
  }
}
