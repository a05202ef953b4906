import { useLayoutEffect } from "react";

/** Only the field with the focus can hold text that is not yet in the graph. */
let commit: (() => void) | undefined;

export const hasDraft = (): boolean => commit !== undefined;

/** Puts what is being typed into the graph, and leaves the focus where it is. */
export const commitDraft = (): void => commit?.();

/** A field passes its way to commit for as long as it has something to. */
export function useDraft(own: (() => void) | undefined): void {
  useLayoutEffect(() => {
    if (!own) return;
    commit = own;
    return () => void (commit === own && (commit = undefined));
  });
}
