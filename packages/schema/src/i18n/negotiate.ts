/** `zh_cn` gives `zh-CN`. Gives nothing for what is not a language tag. */
export function canonicalLocale(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.trim().replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}

const MOST_TAGS = 10;

/** The tags of an `Accept-Language` header, best first. */
function preferences(header: string): string[] {
  const ranked = header.split(",", MOST_TAGS).map((entry) => {
    const [tag = "", quality = "q=1"] = entry.split(";");
    return { tag: canonicalLocale(tag), quality: Number(quality.trim().slice(2)) };
  });
  return ranked
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .flatMap(({ tag }) => tag ?? []);
}

/** Readers of `zh` and `zh-SG` can read `zh-CN`. Readers of `zh-TW`, in another script, cannot. */
function writingOf(tag: string): string {
  const { language, script } = new Intl.Locale(tag).maximize();
  return `${language}-${script}`;
}

/** The locales to look for a text in, best first. It ends with those for the app's own locale. */
export function fallbackChain(
  header: string | undefined,
  appLocale: string,
  available: readonly string[],
): string[] {
  const chain = new Set<string>();
  for (const tag of [...preferences(header ?? ""), appLocale]) {
    const parts = tag.split("-");
    for (let length = parts.length; length > 0; length--)
      chain.add(parts.slice(0, length).join("-"));
    const writing = writingOf(tag);
    for (const locale of available) if (writingOf(locale) === writing) chain.add(locale);
    // What has no translation for the app's locale is written in it, so the search ends here.
    if (writing === writingOf(appLocale)) break;
  }
  return [...chain.add(appLocale)];
}
