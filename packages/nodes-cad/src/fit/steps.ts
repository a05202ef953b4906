import { pauseIfDue } from "@ribbonflow/engine";

/** A long computation that yields wherever it may be interrupted. */
export type Steps<T> = Generator<void, T>;

export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets edits through between the steps, and stops if one of them aborts it. */
export async function withPauses<T>(steps: Steps<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await pauseIfDue();
    signal.throwIfAborted();
  }
}
