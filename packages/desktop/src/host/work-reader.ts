import type { GraphDocument } from "@ribbonflow/engine";
import { readInput } from "@ribbonflow/runtime";
import type { Work } from "./autosave";
import { workAt } from "./graph-places";
import type { Plugins } from "./plugins";
import type { WorkerLink } from "./worker-link";

/** Brings graphs up to the loaded node types, which only the worker knows. */
export class WorkReader {
  constructor(
    private readonly worker: WorkerLink,
    private readonly plugins: Plugins,
  ) {}

  /** The bytes are read here, so that the stamp is of exactly what was parsed. */
  async read(path: string): Promise<Work> {
    const { offer } = this.plugins;
    await offer;
    try {
      const bytes = await readInput(path);
      return workAt(path, await this.worker.call("read", { path, bytes }), bytes);
    } catch (error) {
      // One pull may change a plugin too, and reloading that ends the worker.
      if (offer === this.plugins.offer) throw error;
      return this.read(path);
    }
  }

  /** An earlier release may have kept it. What the loaded plugins refuse stays as it is, for the user to mend. */
  async migrated({ document, steps = [], ...work }: Work): Promise<Work> {
    const migrate = (json: GraphDocument): Promise<GraphDocument> =>
      this.worker.call("migrate", { json }).catch(() => json);
    const [present, ...past] = await Promise.all(
      [document, ...steps.map((text) => JSON.parse(text))].map(migrate),
    );
    return { ...work, document: present, steps: past.map((step) => JSON.stringify(step)) };
  }
}
