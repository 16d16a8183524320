/** From `start` up to, and not with, `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Bytes of a known length, which can be read any number of times. */
export interface Content {
  readonly size: number;
  read(range?: ByteRange): AsyncIterable<Uint8Array>;
}

/** Holds the bytes of uploads, by id. All else about them is in the database. */
export interface FileStore {
  /** Resolves once the bytes are durable. */
  put(id: string, content: Content): Promise<void>;
  /** Gives nothing if there is no such file. The range is inside the file, and not empty. */
  get(id: string, range: ByteRange): Promise<ReadableStream<Uint8Array> | undefined>;
  /** Does nothing if there is no such file. */
  remove(id: string): Promise<void>;
}

/** What a file or image field holds. One with no `id` is a link to a file elsewhere. */
export type FileValue = {
  id: string | null;
  name: string | null;
  size: number | null;
  type: string | null;
  url: string | null;
};

/** Asks for each piece only when the reader wants it. */
export function streamOf(pieces: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const reading = pieces[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reading.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await reading.return?.()),
  });
}
