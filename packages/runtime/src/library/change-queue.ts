/** A change that waits for its result. */
interface Waiting<Change, Result> {
  readonly change: Change;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export interface Runner<Change, Result> {
  /** Evaluates these changes together. What it returns makes them lasting, and is not called if they were overtaken. */
  attempt(changes: readonly Change[], overtaking: AbortSignal): Promise<() => Result>;
  /** No change is left, so any work in flight is useless. */
  rest(): void;
}

/** Made once, since a stack trace for every change would show in the time of a drag. */
const OVERTAKEN = new Error("A newer change made this attempt useless.");

/** Runs changes as if one after the other, but works only for the newest. One that fails is dropped alone. */
export class ChangeQueue<Change, Result> {
  private waiting: Waiting<Change, Result>[] = [];
  private running?: {
    readonly batch: readonly Waiting<Change, Result>[];
    readonly overtaking: AbortController;
  };

  constructor(private readonly runner: Runner<Change, Result>) {}

  /** `isPatient` lets any attempt in flight finish first. */
  add(change: Change, signal?: AbortSignal, isPatient = false): Promise<Result> {
    let entry: Waiting<Change, Result>;
    const abort = (): void => {
      entry.reject(signal!.reason);
      this.waiting = this.waiting.filter((other) => other !== entry);
      if (!this.running?.batch.includes(entry)) return;
      this.runner.rest();
      void this.start();
    };
    const result = new Promise<Result>((resolve, reject) =>
      this.waiting.push((entry = { change, resolve, reject })),
    );
    if (!(isPatient && this.running)) void this.start();
    if (!signal) return result;
    signal.addEventListener("abort", abort);
    return result.finally(() => signal.removeEventListener("abort", abort));
  }

  rejectAll(error: unknown): void {
    for (const { reject } of this.waiting.splice(0)) reject(error);
    void this.start();
  }

  private async start(count = this.waiting.length): Promise<void> {
    const [batch, overtaking] = [this.waiting.slice(0, count), new AbortController()];
    this.running?.overtaking.abort(OVERTAKEN);
    this.running = count > 0 ? { batch, overtaking } : undefined;
    // Changes that are made together give one attempt.
    await Promise.resolve();
    if (count === 0 || overtaking.signal.aborted) return;
    let finish: () => void;
    try {
      const commit = await this.runner.attempt(
        batch.map(({ change }) => change),
        overtaking.signal,
      );
      finish = () => {
        const result = commit();
        for (const { resolve } of batch) resolve(result);
      };
    } catch (error) {
      // Halving finds the one at fault.
      if (count > 1 && !overtaking.signal.aborted) return this.start(count >> 1);
      finish = () => batch[0].reject(error);
    }
    if (overtaking.signal.aborted) return;
    this.waiting.splice(0, count);
    void this.start();
    finish();
  }
}
