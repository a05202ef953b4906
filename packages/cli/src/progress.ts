import type { NodeState } from "@ribbonflow/engine";
import { showStatus, tell } from "./messages";

/** A terminal redraws one line; a log gets a new one, and so far fewer. */
const PACE = process.stderr.isTTY
  ? { quiet: 300, interval: 50, show: showStatus }
  : { quiet: 3000, interval: 3000, show: tell };

/** Shows the lines that it is given, but none for quick work, and not too often. */
export function pacedStatus(): (line: string) => void {
  let due = performance.now() + PACE.quiet;
  return (line) => {
    if (performance.now() < due) return;
    due = performance.now() + PACE.interval;
    PACE.show(line);
  };
}

export function progressBar(fraction: number): string {
  const filled = Math.round(20 * fraction);
  return `[${"#".repeat(filled).padEnd(20, "-")}]`;
}

/** Follows the states of one evaluation. */
export function nodeProgress(): (state: NodeState) => void {
  const show = pacedStatus();
  const shares = new Map<string, number>();
  return ({ node, status, progress }) => {
    shares.set(node, status === "pending" ? (progress ?? 0) : 1);
    if (progress === undefined) return;
    const done = [...shares.values()].reduce((total, share) => total + share) / shares.size;
    show(`${progressBar(done)} ${node}${progress > 0 ? ` ${Math.round(100 * progress)}%` : ""}`);
  };
}
