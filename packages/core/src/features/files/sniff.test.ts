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

/** The start of a WebM file: its header, a track for each codec, and a cluster of data. */
function webm(codecs, data = "") {
  const element = (id, content) => id + String.fromCharCode(0x80 + content.length) + content;
  const tracks = codecs.map((codec) => element("\xae", element("\x86", codec))).join("");
  const segment = element("\x16\x54\xae\x6b", tracks) + element("\x1f\x43\xb6\x75", data);
  const header = element("\x1a\x45\xdf\xa3", element("\x42\x82", "webm"));
  return Buffer.from(header + element("\x18\x53\x80\x67", segment), "latin1");
}

/** What Chromium's `MediaRecorder` writes, up to its data. An index stands before the tracks. */
const RECORDED = {
  opus: "GkXfo59ChoEBQveBAULygQRC84EIQoKEd2VibUKHgQRChYECGFOAZwEAAAAAAA4HEU2bdLlNu4tTq4QVSalmU6yBbk27i1OrhBZUrmtTrIGTTbuLU6uEH0O2dVOsgddNu4xTq4QcU7trU6yCDfXsrgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAVSalmoCrXsYMPQkBEiYREFgAATYCGQ2hyb21lV0GGQ2hyb21lFlSua7+uvdeBAXPFh2r29MMWJpmDgQKGhkFfT1BVU2Oik09wdXNIZWFkAQEAAIC7AAAAAADhjbWERzuAAJ+BAWJkgSAfQ7Z1AQAAAAAADRI=",
  pcm: "GkXfo6NChoEBQveBAULygQRC84EIQoKIbWF0cm9za2FCh4EEQoWBAhhTgGcBAAAAAAIP1hFNm3S6TbuLU6uEFUmpZlOsgW5Nu4tTq4QWVK5rU6yBk027i1OrhB9DtnVTrIHLTbuNU6uEHFO7a1OsgwIPxOytAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAFUmpZqAq17GDD0JARImERCyAAE2AhkNocm9tZVdBhkNocm9tZRZUrmuzrrHXgQFzxYdq9vTDFiaZg4EChpBBX1BDTS9GTE9BVC9JRUVF4Y21hEc7gACfgQFiZIEgH0O2dQEAAAAAAg7t",
  video:
    "GkXfo59ChoEBQveBAULygQRC84EIQoKEd2VibUKHgQRChYECGFOAZwEAAAAAAJtOEU2bdLpNu4tTq4QVSalmU6yBbk27i1OrhBZUrmtTrIGTTbuMU6uEH0O2dVOsggECTbuMU6uEHFO7a1Osgps37K0AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAVSalmoCrXsYMPQkBEiYREFuYlTYCGQ2hyb21lV0GGQ2hyb21lFlSua+quvdeBAXPFh/px88kG7gKDgQKGhkFfT1BVU2Oik09wdXNIZWFkAQEAAIC7AAAAAADhjbWERzuAAJ+BAWJkgSCuqdeBAnPFh1m9+HeXYdyDgQFV7oEBhoVWX1ZQOOCMsIICgLqCAeBTwIEBH0O2dQEAAAAAAJop",
};

test.each([
  ["audio/*", Buffer.from(RECORDED.opus, "base64"), "blob", "audio/webm"],
  ["audio/*", Buffer.from(RECORDED.pcm, "base64"), "blob", "audio/matroska"],
  ["audio/*", Buffer.from(RECORDED.video, "base64"), "blob", undefined],
  ["audio/*", webm(["A_OPUS"]), "voice.webm", "audio/webm"],
  ["audio/*", webm(["A_OPUS"], "\x86\x85V_VP8"), "blob", "audio/webm"],
  ["audio/*", webm(["A_OPUS", "V_VP8"]), "film.webm", undefined],
  [".csv", "BMI,age\n21,30\n", "health.csv", "text/csv"],
  [".csv", "MZ,ID3\n1,2\n", "codes.csv", "text/csv"],
  [".csv", "ID3,GIF\n1,2\n", "codes.csv", "text/csv"],
  [".csv", PNG, "picture.csv", undefined],
  ["application/xml", "<a/>", "a.xml", "application/xml"],
  ["application/xml", "a", "a.xml", undefined],
])("a field that accepts %s, case %#", async (accept, content, name, type) => {
  const objects = {
    papers: {
      fields: { scan: { type: "file", accept: [accept] } },
      permission_set: { allowCreate: true },
    },
  };
  const { papers } = await (await open({ objects })).signIn("author");
  expect(await papers.upload("scan", blob(content), name).catch((error) => error)).toMatchObject(
    type ? { type } : { status: 400 },
  );
});
