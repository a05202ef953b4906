import { statSync } from "node:fs";
import { deepEqual } from "@ribbonflow/engine";
import { defer, distinctUntilChanged, EMPTY, filter, interval, map, switchMap, type Observable } from "rxjs";

const POLL_MILLISECONDS = 100;

/** Changes whenever the file does. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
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
    const stamps = (): string[] => paths.map(stampOf);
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

/** Watches the latest list. One that is unchanged keeps its watcher, and so any change that it has yet to report. */
export const watchLatest = (lists: Observable<readonly string[]>): Observable<string[]> =>
  lists.pipe(
    distinctUntilChanged<readonly string[]>(deepEqual),
    switchMap((paths) => (paths.length > 0 ? watchFiles(paths) : EMPTY)),
  );
