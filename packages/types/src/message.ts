/** Finds the wording for the first of these keys that the reader's language has. */
export type Translate = (keys: readonly string[]) => string | undefined;

export type Text = string | Message;

/** Gives what stands for `{0}` or `{{name}}` in a message. */
export type Fill = (name: string) => Text | undefined;

/** Words for a caller, kept apart from the values in them so that they can be translated. */
export class Message {
  readonly template: string;
  /** What translations are filed under. The runtime's own messages go by their English. */
  readonly keys: readonly string[];
  readonly fill: Fill | undefined;

  constructor(template: string, keys: readonly string[], fill?: Fill) {
    this.template = template;
    this.keys = keys;
    this.fill = fill;
  }

  with(fill: Fill): Message {
    return new Message(this.template, this.keys, fill);
  }

  toString(): string {
    return render(this);
  }
}

/** Tags a template literal as a message of the runtime. `i18n/` has one entry for each. */
export function msg(parts: TemplateStringsArray, ...values: (Text | number)[]): Message {
  const template = parts.reduce((text, part, index) => `${text}{${index - 1}}${part}`);
  return new Message(template, [template], (name) => {
    const value = values[Number(name)];
    return typeof value === "number" ? String(value) : value;
  });
}

/** A message that is put together only if somebody reads it. */
export function lazily(compose: () => Text): Message {
  return new Message("{0}", [], compose);
}

const PLACEHOLDER = /\{\{\s*([^{}\s]+)\s*\}\}|\{(\d+)\}/g;

/** The names that stand in double braces. */
export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].flatMap(([, name]) => name ?? []);
}

export function render(text: Text, translate?: Translate): string {
  if (typeof text === "string") return text;
  const template = translate?.(text.keys) ?? text.template;
  return template.replace(PLACEHOLDER, (whole, name?: string, index?: string) =>
    render(text.fill?.(name ?? index ?? "") ?? whole, translate),
  );
}

const LONGEST_QUOTE = 80;
const LONGEST_NAME = 500;

/** A caller's text, cut short so that a reply never echoes a whole body. */
export function shorten(text: string, longest: number = LONGEST_NAME): string {
  return (text.length > longest ? `${text.slice(0, longest)}…` : text).toWellFormed();
}

/** Puts a caller's word into a message. */
export function quote(word: string): string {
  return `\`${shorten(word, LONGEST_QUOTE)}\``;
}
