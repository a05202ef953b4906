const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let holds = 0;

/** The signal now does what it would have done: it goes to the program's own listeners, or ends the process. */
function pass(signal: NodeJS.Signals): void {
  process.off(signal, pass);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/**
 * Makes Ctrl-C and requests to terminate wait until the calling code next yields, since Node runs listeners only
 * then. Resolves once any that came meanwhile has been passed on.
 */
export async function holdSignals(): Promise<void> {
  holds++;
  for (const signal of SIGNALS)
    if (!process.listeners(signal).includes(pass)) process.prependListener(signal, pass);
  // Signals are delivered when the event loop polls, which it is sure to do between two of these.
  for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
  if (--holds === 0) for (const signal of SIGNALS) process.off(signal, pass);
}
