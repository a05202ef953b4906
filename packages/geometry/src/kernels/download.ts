import { InputError } from "../basics/input-error";

const WASM_MAGIC = "\0asm";

/** A file that ships beside the browser's bundle, and is known to begin with these characters. */
export async function download(url: URL, start = WASM_MAGIC): Promise<ArrayBuffer> {
  const bytes = await fetch(url).then(
    (response) => response.arrayBuffer(),
    () => new ArrayBuffer(0),
  );
  // Many servers answer for a missing file with their start page.
  if (new TextDecoder().decode(bytes.slice(0, start.length)) === start) return bytes;
  throw new InputError(
    `${url} cannot be fetched`,
    "Check the connection, and serve the package's dist/assets beside its dist/browser.",
  );
}
