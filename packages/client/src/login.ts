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
  readonly #listeners = new Set<() => void>();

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

  replace(tokens: Tokens | undefined): void {
    this.#generation++;
    this.#store.save(
      tokens && { access_token: tokens.access_token, refresh_token: tokens.refresh_token },
    );
    for (const listener of [...this.#listeners]) listener();
  }

  /** Hears of each login, refresh and logout. Gives the function that removes it. */
  onChange(listener: () => void): () => void {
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
    const replace = (tokens: Tokens | undefined): void =>
      generation === this.#generation ? this.replace(tokens) : undefined;
    try {
      replace(await this.#exchange(this.tokens?.refresh_token));
    } catch (error) {
      if (error instanceof UnauthorizedError) replace(undefined);
      throw error;
    }
  }
}
