import { GraphError } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";

export { basename, dirname, isAbsolute, normalize, sep } from "pathe";

export async function readInput(path: string): Promise<Uint8Array> {
  throw new GraphError(
    `${path}: it cannot be read: a browser has no file system`,
    'Fetch it, and give its bytes: as the input { name, bytes }, or in the option "files".',
  );
}

export async function loadPlugin(registry: Registry, name: string): Promise<void> {
  registry.refuse(
    name,
    new GraphError("a browser cannot load one by name", "Import it, and give the plugin itself."),
  );
}
