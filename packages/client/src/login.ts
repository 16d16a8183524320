import { UnauthorizedError } from "./errors.ts";

/** The access token and the refresh token of one login. */
export interface Tokens {
  access_token: string;
  refresh_token?: string;
}

/** Keeps tokens beyond the client's own life, as in `localStorage`. */
export interface TokenStore {
  load(): Tokens | undefined;
  save(tokens: Tokens | undefined): void;
}

/** `user` is a login or a logout, after which the caller may be someone else. After a `refresh` they are the same. */
export type LoginChange = "user" | "refresh";

export function storeInMemory(initial: Tokens | undefined): TokenStore {
  let tokens = initial;
  return {
    load: () => tokens,
    save(next) {
      tokens = next;
    },
  };
}

/** The caller's tokens, and the one refresh that all calls share. */
export class Login {
  readonly #store: TokenStore;
  readonly #exchange: (refreshToken: string | undefined) => Promise<Tokens | undefined>;
  #refreshing: Promise<void> | undefined;
  #generation = 0;
  readonly #listeners = new Set<(change: LoginChange) => void>();
  /** Who the server last took the caller for: null for nobody, and undefined if it has not said since the login. */
  #user: string | null | undefined;

  /** With cookies, `exchange` takes and gives no tokens. */
  constructor(
    store: TokenStore,
    exchange: (refreshToken: string | undefined) => Promise<Tokens | undefined>,
  ) {
    this.#store = store;
    this.#exchange = exchange;
  }

  get tokens(): Tokens | undefined {
    return this.#store.load();
  }

  /** Changes whenever the tokens do, also if they are in cookies. */
  get generation(): number {
    return this.#generation;
  }

  replace(tokens: Tokens | undefined, change: LoginChange = "user"): void {
    this.#generation++;
    if (change === "user") this.#user = undefined;
    this.#store.save(
      tokens && { access_token: tokens.access_token, refresh_token: tokens.refresh_token },
    );
    this.#announce(change);
  }

  /** A login can also end on the server, or be replaced in another tab. That shows in who the server takes us for. */
  noteUser(user: string | null): void {
    const before = this.#user;
    this.#user = user;
    if (before !== undefined && before !== user) this.#announce("user");
  }

  #announce(change: LoginChange): void {
    for (const listener of [...this.#listeners]) listener(change);
  }

  /** Hears of each login, refresh and logout. Gives the function that removes it. */
  onChange(listener: (change: LoginChange) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  refresh(): Promise<void> {
    this.#refreshing ??= this.#refresh().finally(() => {
      this.#refreshing = undefined;
    });
    return this.#refreshing;
  }

  async #refresh(): Promise<void> {
    const generation = this.#generation;
    // A login or logout in the meantime has the last word.
    const isCurrent = (): boolean => generation === this.#generation;
    try {
      const tokens = await this.#exchange(this.tokens?.refresh_token);
      if (isCurrent()) this.replace(tokens, "refresh");
    } catch (error) {
      if (error instanceof UnauthorizedError && isCurrent()) this.#end();
      throw error;
    }
  }

  /** A refused cookie is sent again, so a listener that answers each change with a call must hear of it only once. */
  #end(): void {
    if (this.tokens || this.#user !== null) this.replace(undefined);
    this.#user = null;
  }
}
