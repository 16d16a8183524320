import { Parser } from "htmlparser2";
import { damaged } from "./archive.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Is told of each element by its name without a prefix. */
export interface Visitor {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/* The parser holds each open element and all since the last tag, so both are bounded. */
const MOST_DEPTH = 100;
const MOST_BYTES_BETWEEN_TAGS = 16_000_000;

/** Far more than the styles and names of any real workbook. */
const MOST_ELEMENTS = 2_000_000;

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function decoderFor([first]: Uint8Array): InstanceType<typeof TextDecoder> {
  return new TextDecoder(first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8");
}

/** Walks through a document, and pauses after each chunk so that the caller can take what the visitor has gathered. */
export async function* walk(
  chunks: AsyncIterable<Uint8Array>,
  visitor: Visitor,
): AsyncGenerator<void> {
  let [depth, sinceTag] = [0, 0];
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > MOST_DEPTH) throw damaged();
        sinceTag = 0;
        visitor.open(localName(name), attributes);
      },
      ontext: (text) => visitor.text?.(text),
      onclosetag(name) {
        depth--;
        visitor.close?.(localName(name));
      },
    },
    { xmlMode: true },
  );
  let decoder: ReturnType<typeof decoderFor> | undefined;
  for await (const chunk of chunks) {
    sinceTag += chunk.length;
    if (sinceTag > MOST_BYTES_BETWEEN_TAGS) throw damaged();
    decoder ??= decoderFor(chunk);
    parser.write(decoder.decode(chunk, { stream: true }));
    yield;
  }
  if (depth > 0) throw damaged();
}

/** For a part that is wanted whole. */
export async function visit(chunks: AsyncIterable<Uint8Array>, visitor: Visitor): Promise<void> {
  let elements = 0;
  const open: Visitor["open"] = (name, attributes) => {
    if (++elements > MOST_ELEMENTS) throw damaged();
    visitor.open(name, attributes);
  };
  for await (const _ of walk(chunks, { ...visitor, open }));
}
