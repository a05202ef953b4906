import type { NodeReport } from "../protocol/messages";

/** Messages start in lower case, to follow "error:" on a command line. A path or an id keeps its case. */
export const sentence = (message: string): string =>
  message.replace(
    /^(it|its|the|there|this|that|a|an|no)\b(?![-./_])/,
    (word) => word[0].toUpperCase() + word.slice(1),
  );

/** `fitTolerance` becomes `fit tolerance`. */
export const spaced = (name: string): string =>
  name.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** A node's state in a word or two. */
export function stateOf(report: NodeReport | undefined): string {
  if (report?.status === "ready") return duration(report.milliseconds);
  if (report?.status === "pending") return report.progress === undefined ? "waiting" : "running";
  return report?.isHeld ? "stopped" : (report?.status ?? "waiting");
}
