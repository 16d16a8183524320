import { type Api, defineRoute, PlinthError, type RouteContext } from "plinth-runtime";
import { account, article, articles, comments, findAuthor, found, ME, profileOf } from "./views.ts";

type Call<Param extends string> = Omit<RouteContext, "params"> & { params: Record<Param, string> };

const refusal = (reason: string) => Response.json({ errors: { body: [reason] } }, { status: 422 });
const tokenOf = (request: Request) => request.headers.get("authorization")?.split(" ").at(-1);

/** Routes that answer bad input in the API's own way. */
function routesFor(callers: { public?: boolean; credentials?: boolean }) {
  return <R extends string>(route: R, answer: (context: RouteContext<R>) => Promise<unknown>) => {
    const handler = (context: RouteContext<R>) =>
      answer(context).catch((error) => {
        const isBadInput = error instanceof PlinthError && [400, 409].includes(error.status);
        throw isBadInput ? refusal(error.message) : error;
      });
    return defineRoute({ ...callers, route, handler, transaction: !route.startsWith("GET") });
  };
}
const visitor = routesFor({ credentials: false });
const anyone = routesFor({ public: true });
const member = routesFor({});

/** Only these keys of the body's wrapper. The object files check their values. */
async function read<Key extends string>(request: Request, wrapper: string, ...keys: Key[]) {
  const given = Object.entries(Object(await request.json())[wrapper] ?? {});
  const kept = given.filter(([key]) => keys.includes(key as Key));
  return Object.fromEntries(kept) as Record<Key, string>;
}

async function idOf(api: Api, { slug }: { slug: string }) {
  return found(await api.findOne("articles", { filters: { slug }, fields: ["id"] })).id;
}

function list({ api, request }: RouteContext, filters: Record<string, string> = {}) {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  if (query.tag) filters["tags.name"] = query.tag;
  if (query.author) filters["author.username"] = query.author;
  if (query.favorited) filters["favorites.user.username"] = query.favorited;
  return articles(api, filters, Math.min(+(query.limit ?? 20), 100), +(query.offset ?? 0));
}

async function follow({ api, request, params, user }: Call<"username">) {
  const data = { user: found(user).id, author: (await findAuthor(api, params.username)).id };
  if (request.method === "DELETE") await api.deleteMany("follows", data);
  else await api.upsert("follows", { on: ["user", "author"], data });
  return { profile: profileOf(await findAuthor(api, params.username)) };
}

async function favorite({ api, request, params, user }: Call<"slug">) {
  const data = { user: found(user).id, article: await idOf(api, params) };
  if (request.method === "DELETE") await api.deleteMany("favorites", data);
  else await api.upsert("favorites", { on: ["user", "article"], data });
  return article(api, params);
}

export default [
  visitor("POST /api/users", async ({ api, request, accounts }) => {
    const given = await read(request, "user", "email", "password", "username");
    const { id } = (await accounts.register(given)).user;
    const { access_token } = await accounts.issueTokens(id);
    return Response.json(await account(api, { id }, access_token), { status: 201 });
  }),
  visitor("POST /api/users/login", async ({ api, request, accounts }) => {
    const given = await read(request, "user", "email", "password");
    return account(api, { email: given.email }, (await accounts.login(given)).access_token);
  }),
  member("GET /api/user", ({ api, request, user }) =>
    account(api, { id: found(user).id }, tokenOf(request)),
  ),
  member("PUT /api/user", async ({ api, request, user, accounts }) => {
    const changes = await read(request, "user", "email", "password", "username", "bio", "image");
    const { id } = await accounts.update(found(user).id, changes);
    // A new password ends every login, this one too.
    const tokens = changes.password ? await accounts.issueTokens(id) : undefined;
    return account(api, { id }, tokens?.access_token ?? tokenOf(request));
  }),

  anyone("GET /api/profiles/:username", async ({ api, params }) => ({
    profile: profileOf(await findAuthor(api, params.username)),
  })),
  member("POST /api/profiles/:username/follow", follow),
  member("DELETE /api/profiles/:username/follow", follow),

  anyone("GET /api/tags", async ({ api }) => ({ tags: await api.distinct("tags", "name") })),
  anyone("GET /api/articles", list),
  member("GET /api/articles/feed", (call) => list(call, { "author.follows_via_author.user": ME })),
  anyone("GET /api/articles/:slug", ({ api, params }) => article(api, params)),
  member("POST /api/articles", async ({ api, request }) => {
    const given = await read(request, "article", "title", "description", "body", "tagList");
    const { tagList = [], ...data } = given;
    if (!Array.isArray(tagList)) throw refusal("tagList must be a list.");
    const tags = [...new Set(tagList)].map((name) => ({ name }));
    const { id } = await api.create("articles", { ...data, tags });
    return Response.json(await article(api, { id }), { status: 201 });
  }),
  member("PUT /api/articles/:slug", async ({ api, params, request }) => {
    const changes = await read(request, "article", "title", "description", "body");
    const { id } = found(await api.update("articles", await idOf(api, params), changes));
    return article(api, { id });
  }),
  member("DELETE /api/articles/:slug", async ({ api, params }) => ({
    deleted: await api.delete("articles", await idOf(api, params)),
  })),
  member("POST /api/articles/:slug/favorite", favorite),
  member("DELETE /api/articles/:slug/favorite", favorite),

  anyone("GET /api/articles/:slug/comments", async ({ api, params }) => ({
    comments: await comments(api, { article: await idOf(api, params) }),
  })),
  member("POST /api/articles/:slug/comments", async ({ api, params, request }) => {
    const data = { ...(await read(request, "comment", "body")), article: await idOf(api, params) };
    const { id } = await api.create("comments", data);
    return { comment: (await comments(api, { id }))[0] };
  }),
  member("DELETE /api/articles/:slug/comments/:id", async ({ api, params }) => {
    const filters = { "article.slug": params.slug, number: params.id };
    const { id } = found(await api.findOne("comments", { filters }));
    return { deleted: await api.delete("comments", id) };
  }),
];
