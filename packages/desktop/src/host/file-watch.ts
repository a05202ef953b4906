import { deepEqual } from "@ribbonflow/engine";
import { watchFiles } from "@ribbonflow/runtime";
import type { Subscription } from "rxjs";

/** Watches a changing list of files. The same list keeps its watcher, and so any change that it has yet to report. */
export class FileWatch {
  paths: readonly string[] = [];
  private subscription?: Subscription;

  constructor(private readonly onChange: () => void) {}

  follow(paths: readonly string[]): void {
    if (deepEqual(paths, this.paths)) return;
    this.subscription?.unsubscribe();
    this.paths = paths;
    this.subscription = paths.length > 0 ? watchFiles(paths).subscribe(this.onChange) : undefined;
  }
}
