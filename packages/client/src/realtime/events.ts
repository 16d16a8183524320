/** The data of each server-sent event. `onBytes` hears of every sign of life, also of a heartbeat. */
export async function* eventsIn({ body }: Response, onBytes: () => void): AsyncGenerator<unknown> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    onBytes();
    const blocks = (rest + chunk.value).split("\n\n");
    rest = blocks.pop() ?? "";
    for (const block of blocks) {
      const [, data] = /^event: \w+\ndata: ([^\n]*)$/.exec(block) ?? [];
      if (data) yield JSON.parse(data);
    }
  }
}
