import { Evaluator, GraphError, withoutSpares, type Host, type Snapshot } from "@ribbonflow/engine";
import { layoutOf } from "@ribbonflow/geometry/ribbons";
import { refusalOf, surfaceType, type Registry, type Surface } from "@ribbonflow/registry";
import { changeScheme, outcomeOf } from "@ribbonflow/runtime";
import { GraphView } from "./graph-view";

const schemeNodeOf = (graph: GraphView, surface: string): string | undefined =>
  graph.upFrom(surface).find((node) => graph.typeOf(node).startsWith("scheme."));

/** The schemes, other than its own, that take the surface's first blended patch. */
export function otherSchemes({ schemes }: Registry, { patches }: Surface): string[] {
  const patch = patches.find(({ blend }) => blend);
  if (!patch) return [];
  const layout = layoutOf(patch.ribbons);
  return [...schemes.values()]
    .filter((scheme) => scheme.id !== patch.blend!.scheme && !refusalOf(scheme, layout))
    .map(({ id }) => id);
}

/** Keeps a copy of the graph evaluated with another scheme, so that it follows each edit as cheaply as the first. */
export class SecondScheme {
  private evaluator?: Evaluator;
  private followed?: Snapshot;

  constructor(
    private readonly registry: Registry,
    private readonly host?: Host,
  ) {}

  async surface(graph: GraphView, node: string, scheme: string): Promise<Surface> {
    const { registry, host } = this;
    const blend = schemeNodeOf(graph, node);
    if (!blend) throw new GraphError(`no scheme makes the surface of ${node}`);
    const evaluator = (this.evaluator ??= new Evaluator(registry, { host }));
    // With the document as it was, the graph can only have run again because a file changed.
    if (graph.snapshot.document === this.followed?.document && graph.snapshot !== this.followed)
      evaluator.refresh();
    this.followed = graph.snapshot;
    // Not as that scheme was left, but with the edits that are on show.
    const present = withoutSpares(graph.snapshot.document);
    evaluator.load(changeScheme(registry, present, blend, scheme));
    evaluator.demand([node]);
    const snapshot = await evaluator.settled();
    const [surface] = new GraphView(registry, snapshot).values(node, surfaceType);
    if (!surface)
      throw new GraphError(outcomeOf(snapshot, registry).failure?.message ?? `${scheme} gives no surface`);
    return surface;
  }

  dispose(): void {
    this.evaluator?.dispose();
    this.evaluator = undefined;
  }
}
