import { isSupervised } from "./supervisor";

/** Aborts on the first Ctrl-C or request to terminate. A second one ends the process as usual. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const signals = ["SIGINT", "SIGTERM"];
  const stop = (): void => {
    // A supervised command hears one Ctrl-C twice, and its supervisor ends it on the second.
    if (!isSupervised) for (const signal of signals) process.off(signal, stop);
    controller.abort();
  };
  for (const signal of signals) process.on(signal, stop);
  return controller.signal;
}
