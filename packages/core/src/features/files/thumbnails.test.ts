import { createClient } from "@plinth/client";
import { checkApp } from "@plinth/runtime/internal";
import { folder, OPERATOR_KEY, STORE_NAMES, STORES, serveCli } from "@plinth/test-support";
import sharp from "sharp";
import { expect, test } from "vitest";
import { blob, open, PNG } from "../../../../server/test/papers.ts";

const thumbnails = { small: { width: 20, height: 20 }, narrow: { width: 30 } };
const objects = {
  papers: {
    fields: { photo: { type: "image", max_width: 300, thumbnails } },
    permission_set: {
      allowCreate: true,
      allowRead: [{ role: "authenticated", where: { created_by: "$current_user.id" } }],
      allowDelete: true,
    },
  },
};

/** Stored 400 by 300, with its left half red. With orientation 6, that half is shown at the top. */
function photo(orientation) {
  const half = { width: 200, height: 300, channels: 3, background: "red" };
  return sharp({ create: half })
    .extend({ right: 200, background: "blue" })
    .withMetadata({ orientation, exif: { IFD0: { Artist: "Somebody" } } })
    .jpeg()
    .toBuffer();
}

const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());

test.each(STORE_NAMES)(
  "a thumbnail is made once, upright and without metadata, and goes with its file, on %s",
  async (store) => {
    const { signIn, stored, collectTomorrow } = await open({
      objects,
      store: await STORES[store](),
    });
    const [{ api, papers, get }, stranger] = [await signIn("author"), await signIn("stranger")];
    const file = await papers.upload("photo", blob(await photo(6)), "phone.jpg");
    const paper = await papers.create({ photo: file });

    const asked = Array.from({ length: 5 }, () => api.download(file.id, { thumbnail: "narrow" }));
    const [narrow] = await Promise.all(asked.map(async (each) => bytesOf(await each)));
    expect(stored()).toHaveLength(2);
    const { width, height, exif, orientation } = await sharp(narrow).metadata();
    expect([width, height, exif, orientation]).toEqual([30, 40, undefined, undefined]);
    const corner = await sharp(narrow)
      .extract({ left: 29, top: 0, width: 1, height: 1 })
      .raw()
      .toBuffer();
    expect([...corner].map((level) => level > 128)).toEqual([true, false, false]);

    const links = await api.links([file.id], { thumbnail: "small" });
    const small = await fetch(links[file.id]);
    expect(await sharp(await bytesOf(small)).metadata()).toMatchObject({ width: 20, height: 20 });
    expect(small.headers.get("etag")).not.toBe((await get(file)).headers.get("etag"));
    for (const [caller, thumbnail] of [
      [api, "huge"],
      [api, "constructor"],
      [stranger.api, "small"],
    ])
      await expect(caller.download(file.id, { thumbnail })).rejects.toMatchObject({ status: 404 });

    await collectTomorrow();
    expect(stored()).toHaveLength(3);
    await papers.delete(paper.id);
    await collectTomorrow(2);
    expect(stored()).toEqual([]);
  },
);

test("a photo is measured as it is shown, and one of too many pixels or with damage is refused", async () => {
  const { signIn } = await open({ objects, limits: { image_pixels: 100_000 } });
  const { api, papers } = await signIn("author");
  await expect(papers.upload("photo", blob(await photo(1)))).rejects.toThrow(
    /300 pixels wide, not 400/,
  );
  await expect(papers.upload("photo", blob(await photo(6)))).rejects.toThrow(/image_pixels/);

  const damaged = await papers.upload("photo", blob(PNG.subarray(0, 200)), "a.png");
  await expect(api.download(damaged.id, { thumbnail: "small" })).rejects.toThrow(/damaged/);
  const drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  const { id } = await papers.upload("photo", blob(drawing), "a.svg");
  expect(await (await api.download(id, { thumbnail: "small" })).text()).toBe(drawing);
});

test.each([
  ["image", "{ small: { fit: cover } }", /needs a `width`/],
  ["image", "{ small: { width: 0 } }", /1 to 4096/],
  ["image", "{ small: { width: 9, fit: covr } }", /cover/],
  ["file", "{ small: { width: 9 } }", /thumbnails/],
])("on a field of the type %s, the thumbnails %s are reported", async (type, sizes, message) => {
  const dir = folder({
    "papers.object.yml": `fields: { photo: { type: ${type}, thumbnails: ${sizes} } }`,
  });
  expect((await checkApp(dir)).diagnostics).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
});

test("without the image library, a warning says so and the original is served", {
  tags: "slow",
}, async () => {
  const dir = folder({
    "papers.object.yml": JSON.stringify(objects.papers),
    "hide.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
    "hooks.mjs": `export const resolve = (name, context, next) => next(name === "sharp" ? "not-installed" : name, context);`,
  });
  const env = { NODE_OPTIONS: `--import ${dir}/hide.mjs` };
  const { url, output } = await serveCli(["start", dir, "--db", "memory:"], { env });
  const api = createClient({ url, operatorKey: OPERATOR_KEY });
  const { id } = await api.object("papers").upload("photo", blob(PNG));
  expect(await bytesOf(await api.download(id, { thumbnail: "small" }))).toEqual(PNG);
  await expect.poll(() => output.stdout + output.stderr).toMatch(/npm install sharp/);
});
