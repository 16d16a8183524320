/** Finds a template's wording in another language. */
export type Translate = (template: string) => string;

/**
 * A sentence for a caller, kept apart from the values in it so that it can be translated.
 * The template is the English text, with `{0}`, `{1}` and so on for the values.
 */
export class Message {
  readonly template: string;
  readonly values: readonly Text[];

  constructor(template: string, values: readonly Text[]) {
    this.template = template;
    this.values = values;
  }

  toString(): string {
    return render(this);
  }
}

export type Text = string | Message;

/** Tags a template literal as a translatable message. */
export function msg(parts: TemplateStringsArray, ...values: (Text | number)[]): Message {
  const template = parts.reduce((text, part, index) => `${text}{${index - 1}}${part}`);
  return new Message(
    template,
    values.map((value) => (typeof value === "number" ? String(value) : value)),
  );
}

export function render(text: Text, translate?: Translate): string {
  if (typeof text === "string") return text;
  const template = translate ? translate(text.template) : text.template;
  return template.replace(/\{(\d+)\}/g, (_, index: string) =>
    render(text.values[Number(index)] ?? "", translate),
  );
}

const LONGEST_QUOTE = 80;

/** Puts a caller's word into a message, cut short so that a reply never echoes a whole body. */
export function quote(word: string): string {
  const shown = word.length > LONGEST_QUOTE ? `${word.slice(0, LONGEST_QUOTE)}…` : word;
  return `\`${shown.toWellFormed()}\``;
}
