import type { NodeReport } from "../protocol/messages";

/** Messages start in lower case, to follow "error:" on a command line. A path or an id keeps its case. */
export const sentence = (message: string): string =>
  message.replace(
    /^(it|its|the|there|this|that|a|an|no)\b(?![-./_])/,
    (word) => word[0].toUpperCase() + word.slice(1),
  );

/** `fitTolerance` becomes `Fit tolerance`, and `free-curves2` becomes `Free curves 2`. `G1` stays. */
export const inWords = (name: string): string =>
  name
    .replace(/(?<=[a-z])[A-Z\d]/g, (start) => ` ${start.toLowerCase()}`)
    .replace(/[-_]/g, " ")
    .replace(/^./, (letter) => letter.toUpperCase());

/** Of a port or a setting. */
export const labelOf = (name: string, declared?: { readonly label?: string }): string =>
  declared?.label ?? inWords(name);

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
