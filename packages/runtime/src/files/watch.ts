import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { defer, filter, interval, map, type Observable } from "rxjs";

const POLL_MILLISECONDS = 100;
const FOLDER_DEPTH = 3;
const SOURCE = /\.([cm]?[jt]s|wasm)$/i;

/** Changes whenever the file does. For a folder, it covers the source files of a plugin in it. */
export function stampOf(path: string, depth = 0): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .filter((entry) => (entry.isDirectory() ? depth < FOLDER_DEPTH : SOURCE.test(entry.name)))
      .map(({ name }) => stampOf(join(path, name), depth + 1))
      .join("");
  } catch {
    return "missing";
  }
}

/**
 * Emits the paths that have changed, appeared or gone, once they have stopped changing. It polls, since the
 * system's own notices miss network drives and files that editors replace by renaming.
 */
export const watchFiles = (paths: readonly string[]): Observable<string[]> =>
  defer(() => {
    const stamps = (): string[] => paths.map((path) => stampOf(path));
    let reported = stamps();
    let last = reported;
    return interval(POLL_MILLISECONDS).pipe(
      map(() => {
        const before = last;
        last = stamps();
        if (last.some((stamp, i) => stamp !== before[i])) return [];
        const changed = paths.filter((_, i) => last[i] !== reported[i]);
        reported = last;
        return changed;
      }),
      filter((changed) => changed.length > 0),
    );
  });
