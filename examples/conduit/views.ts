import { type Api, NotFoundError } from "plinth-runtime";

export const ME = "$current_user.id";
const mine = { filters: { user: ME } } as const;
const author = { expand: { follows_via_author: mine } } as const;

export function found<T>(record: T | null | undefined): T {
  if (!record) throw new NotFoundError("There is no such record.");
  return record;
}

export async function findAuthor(api: Api, username: string) {
  return found(await api.findOne("users", { filters: { username }, ...author }));
}

export function profileOf(user: Awaited<ReturnType<typeof findAuthor>> | null) {
  const { username, bio, image, follows_via_author } = found(user);
  return { username, bio, image, following: follows_via_author.length > 0 };
}

export async function articles(api: Api, filters: object, limit = 1, skip = 0) {
  const expand = { author, favorites: mine, tags: { sort: "name" } } as const;
  const page = await api.page("articles", { filters, expand, limit, skip, sort: "-created_at" });
  const articles = page.items.map(({ slug, title, description, body, ...more }) => ({
    ...{ slug, title, description, body, createdAt: more.created_at, updatedAt: more.updated_at },
    tagList: more.tags.map((tag) => tag.name),
    favorited: more.favorites.length > 0,
    favoritesCount: more.favorites_count,
    author: profileOf(more.author),
  }));
  return { articles, articlesCount: page.meta.total };
}

export async function article(api: Api, filters: { id: string } | { slug: string }) {
  return { article: found((await articles(api, filters)).articles[0]) };
}

export async function comments(api: Api, filters: { id: string } | { article: string }) {
  const records = await api.find("comments", { filters, expand: { author }, sort: "created_at" });
  return records.map(({ number, body, author, created_at: createdAt, updated_at: updatedAt }) => {
    return { id: Number(number), body, createdAt, updatedAt, author: profileOf(author) };
  });
}

export async function account(api: Api, filters: { id: string } | { email: string }, token = "") {
  const { email, username, bio, image } = found(await api.system.findOne("users", { filters }));
  return { user: { email, username, bio, image, token } };
}
