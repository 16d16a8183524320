import { expect, test } from "vitest";
import { blob, open, PNG } from "../../../../server/test/papers.ts";

const SVG =
  '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>1</script></svg>';

test("the bytes decide what a file is, and nothing in one runs on our origin", async () => {
  const { signIn, stored } = await open({ limits: { upload_bytes: 200_000 } });
  const { papers: records, get } = await signIn("author");
  const refused = [
    ["photo", "<html>", "a.png", /image\/\*; by its content this one is text\/html/],
    ["icon", PNG, "a.png", /at most 16 pixels wide, not 100/],
    ["contract", PNG, "a.pdf", /\.pdf; by its content this one is image\/png/],
    ["contract", "plain", "a.pdf", /text\/plain/],
    ["contract", `%PDF-1.7\n${"x".repeat(50_000)}`, "a.pdf", /at most 50000 bytes/],
    ["scan", "x".repeat(200_001), "a.txt", /upload_bytes/],
    ["review", "x", "a.txt", /may not change `review`/],
    ["created_at", "x", "a.txt", /read-only|no file or image field/],
  ];
  for (const [field, content, name, message] of refused)
    await expect(records.upload(field, blob(content), name)).rejects.toThrow(message);
  expect(stored()).toEqual([]);

  const served = [
    ["photo", PNG, "a.txt", "image/png", "inline"],
    ["contract", "%PDF-1.7\n", "A.PDF", "application/pdf", "inline"],
    ["photo", SVG, "a.png", "image/svg+xml", "attachment"],
    [
      "scan",
      "\ufeff <!DOCTYPE html><script>1</script>",
      'a";\r\nx: y.txt',
      "text/html",
      "attachment",
    ],
    ["scan", "alert(1)", "a.js", "text/plain", "inline"],
    ["scan", Buffer.from("\ufeffa,b", "utf16le"), "a.csv", "text/csv", "attachment"],
  ];
  for (const [field, content, name, type, kind] of served) {
    const file = await records.upload(field, blob(content), name);
    const { headers } = await get(file);
    expect([
      file.type,
      headers.get("content-disposition").split(";")[0],
      headers.get("x-content-type-options"),
    ]).toEqual([type, kind, "nosniff"]);
    expect(headers.get("content-security-policy")).toMatch(/sandbox|script-src 'none'/);
  }
});
