import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { blob, open } from "../../../../server/test/papers.ts";

const statusOf = async (url) => (await fetch(url)).status;

test.each(STORE_NAMES)(
  "a link is given for the files that the caller may read, and needs no header, on %s",
  async (store) => {
    const { signIn, url } = await open({ store: await STORES[store]() });
    const [author, boss, stranger] = [
      await signIn("author"),
      await signIn("boss", ["boss"]),
      await signIn("stranger"),
    ];
    const scan = await author.papers.upload("scan", blob("a scan"));
    const review = await boss.papers.upload("review", blob("a review"));
    const paper = await author.papers.create({ scan });
    await boss.papers.update(paper.id, { review });

    const ids = [scan.id, review.id, "none"];
    const links = await author.api.links(ids);
    expect(Object.keys(links)).toEqual([scan.id]);
    expect(Object.keys(await boss.api.links(ids))).toEqual([scan.id, review.id]);
    expect(await stranger.api.links(ids)).toEqual({});
    const body = JSON.stringify({ ids });
    expect((await fetch(`${url}/api/v1/files/links`, { method: "POST", body })).status).toBe(401);

    const link = links[scan.id];
    expect(await (await fetch(link)).text()).toBe("a scan");
    expect(await (await fetch(link, { headers: { range: "bytes=2-" } })).text()).toBe("scan");
    expect(await statusOf(link.replace(scan.id, review.id))).toBe(404);

    await author.papers.delete(paper.id);
    expect(await statusOf(link)).toBe(404);
    await author.papers.restore(paper.id);
    expect(await statusOf(link)).toBe(200);
    await author.papers.update(paper.id, { scan: null });
    expect(await statusOf(link)).toBe(404);
  },
);

test("a link ends on time, and none that is changed works", async () => {
  const { api, papers } = await (await open()).signIn("author");
  const { id } = await papers.upload("scan", blob("a scan"));
  const [usual, long] = [
    (await api.links([id]))[id],
    (await api.links([id], { seconds: 86_400 }))[id],
  ];
  for (const seconds of [0, 86_401, 1.5])
    await expect(api.links([id], { seconds })).rejects.toMatchObject({ status: 400 });

  for (let at = usual.indexOf("link=") + 5; at < usual.length; at++) {
    const changed = usual.slice(0, at) + (usual[at] === "9" ? "8" : "9") + usual.slice(at + 1);
    expect([await statusOf(changed), await statusOf(usual.slice(0, at))]).toEqual([404, 404]);
  }

  onTestFinished(() => vi.useRealTimers());
  vi.setSystemTime(Date.now() + 280_000);
  expect((await fetch(usual)).headers.get("cache-control")).toMatch(/^private, max-age=1?\d$/);
  vi.setSystemTime(Date.now() + 21_000);
  expect([await statusOf(usual), await statusOf(long)]).toEqual([404, 200]);
});
