import { defineNode, GraphBuilder, GraphError, type Catalog, type GraphDocument } from "@ribbonflow/engine";
import {
  fileType,
  Pipeline,
  surfaceType,
  type Assignments,
  type Registry,
  type Surface,
} from "@ribbonflow/registry";
import { withSettings } from "../graphs/settings";
import { evaluateOutcome, type Outcome } from "../outcome";

/** The graph that draws a sheet. Its node `output` takes the settings; its node `surfaces` is given by `drawSheet`. */
export function sheetGraph(registry: Registry, path: string, set: Assignments): GraphDocument {
  if (!/\.png$/i.test(path))
    throw new GraphError(`${path}: a sheet is a PNG file`, "End its name with .png.");
  const pipeline = new Pipeline(registry);
  pipeline.put({
    id: "output",
    type: registry.converter(surfaceType, fileType, { list: true })!,
    settings: { path },
  });
  return withSettings(registry, pipeline.document, set);
}

/** Runs that graph on surfaces in memory. */
export async function drawSheet(
  registry: Registry,
  graph: GraphDocument,
  surfaces: readonly Surface[],
): Promise<Outcome> {
  const source = defineNode({
    type: "ribbonflow.compared",
    label: "Compared surfaces",
    category: "Input",
    help: "The result of each scheme.",
    outputs: { surfaces: { type: surfaceType, list: true, help: "In the order of the table." } },
    compute: () => ({ surfaces }),
  });
  const catalog: Catalog = {
    nodes: new Map(registry.nodes).set(source.type, { ...source, plugin: "ribbonflow.default-graphs" }),
    use: (service) => registry.use(service),
  };
  const builder = new GraphBuilder(catalog, graph);
  builder.add("surfaces", source.type);
  builder.connect("surfaces.surfaces", "output", "surfaces");
  return evaluateOutcome(builder.document, catalog);
}
