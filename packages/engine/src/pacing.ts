const SLICE_MILLISECONDS = 10;

let lastPause = 0;

/** Lets edits and messages through when computation has held the thread for a while. */
export async function pauseIfDue(): Promise<void> {
  if (performance.now() - lastPause < SLICE_MILLISECONDS) return;
  await new Promise((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
  lastPause = performance.now();
}

/** Settles as the work does, or rejects on abort, so that work which ignores the signal holds up nothing. */
export function unlessAborted<T>(work: T | Promise<T>, signal: AbortSignal): T | Promise<T> {
  if (!(work instanceof Promise)) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
