import { problemOf } from "@ribbonflow/engine";
import { pluginSources, watchFiles } from "@ribbonflow/runtime";
import type { Subscription } from "rxjs";
import type { Offer } from "../protocol/messages";
import type { Evaluation } from "./evaluation";

const LOAD_MILLISECONDS = 60_000;

/** Loads the plugins into a fresh worker, and again whenever their source changes. */
export class Plugins {
  /** Settles when the latest load has. */
  offer!: Promise<Offer>;
  private paths: readonly string[] = [];
  private watch?: Subscription;
  private loads = 0;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly onLoad: (offer: Offer) => void,
  ) {}

  load(paths: readonly string[] = this.paths): Promise<Offer> {
    this.paths = [...new Set(paths)];
    const load = ++this.loads;
    // Watched from before the load, so that a change during it is not missed.
    this.watch?.unsubscribe();
    this.watch = watchFiles(this.paths.flatMap(pluginSources)).subscribe(() => void this.load());
    return (this.offer = this.start(load).then((offer) => {
      if (load !== this.loads) return this.offer;
      this.onLoad(offer);
      this.evaluation.resume();
      return offer;
    }));
  }

  close(): void {
    this.watch?.unsubscribe();
  }

  /** If a plugin hangs or ends the worker as it loads, the studio carries on with none. */
  private async start(load: number): Promise<Offer> {
    const { worker } = this.evaluation;
    const offerWith = (plugins: readonly string[]): Promise<Offer> => {
      this.evaluation.end();
      worker.plugins = plugins;
      return worker.call("offer", {});
    };
    const offered = offerWith(this.paths);
    const timer = setTimeout(() => worker.end({ message: "loading took over a minute" }), LOAD_MILLISECONDS);
    try {
      return await offered.finally(() => clearTimeout(timer));
    } catch (error) {
      if (load !== this.loads) return this.offer;
      const message = `no plugin was loaded, because of one of them: ${problemOf(error).message}`;
      const problem = { message, hint: "Mend or remove the one that changed last." };
      return { ...(await offerWith([])), plugins: this.paths.map((path) => ({ path, problem })) };
    }
  }
}
