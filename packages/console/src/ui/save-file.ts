/** Hands a file to the browser's downloads. Its type is dropped, so that no browser would show it as a page of ours. */
export async function saveFile(response: Response, name: string): Promise<void> {
  const href = URL.createObjectURL(
    new Blob([await response.blob()], { type: "application/octet-stream" }),
  );
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
