// Puts a stage into a finished graph, wired as a Pipeline would have wired it on the way.
import {
  applyEdits,
  bodyAt,
  boundaryOf,
  checkWiring,
  evaluationOrder,
  feedsOf,
  GraphError,
  mapped,
  nodeTypeOf,
  own,
  placeOf,
  sourceOf,
  typeOf,
  unwired,
  wiredThrough,
  withBodyAt,
  withBoundary,
  type Graph,
  type GraphDocument,
  type Path,
  type Port,
  type Wire,
} from "@ribbonflow/engine";
import type { Registry, Stage } from "@ribbonflow/registry";

interface Offer {
  readonly path: Path;
  readonly port: string;
  readonly type: string;
  /** Where it really comes from, once groups are dissolved. */
  readonly source: Wire;
}

/** The outputs of a node, or of a group and all within it.  */
function offersOf(registry: Registry, document: Graph, path: Path): Offer[] {
  const { node } = placeOf(document, path)!;
  const inner = node.graph ? evaluationOrder(node.graph) : [];
  const outer = Object.entries(typeOf(node, registry)?.outputs ?? {}).map(([port, { type }]) => ({
    path,
    port,
    type: type.id,
    source: sourceOf(document, path.slice(0, -1), `${path.at(-1)}.${port}`)!,
  }));
  return [...inner.flatMap((id) => offersOf(registry, document, [...path, id])), ...outer];
}

/** The neighbours of a node that come before it, and those that come after. */
function around(document: Graph, path: Path): [before: Path[], after: Path[]] {
  const scope = path.slice(0, -1);
  const paths = evaluationOrder(bodyAt(document, scope)!).map((id) => [...scope, id]);
  const index = paths.findIndex((other) => other.at(-1) === path.at(-1));
  return [paths.slice(0, index), paths.slice(index + 1)];
}

/** Finds the latest output for a port, up to this node. A wire with one value for each face suits only a stage of each face. */
function finderAt(registry: Registry, document: Graph, anchor: Path): (port: Port) => Offer | undefined {
  const earlier = anchor.flatMap((_, depth) => around(document, anchor.slice(0, depth + 1))[0]);
  const offers = [...earlier, anchor].flatMap((path) => offersOf(registry, document, path));
  const { wires } = checkWiring(document, registry);
  const depthOf = ({ source }: Offer): number => wires.get(source)?.depth ?? 0;
  const level = Math.max(0, ...offers.filter(({ path }) => path === anchor).map(depthOf));
  return ({ type, list }) =>
    offers.findLast((offer) => offer.type === type.id && depthOf(offer) <= level + Number(!!list));
}

function withNodeAfter(body: Graph, id: string, anchor: string): Graph {
  const { [id]: node, ...others } = body.nodes;
  const entries = Object.entries(others).flatMap((entry) =>
    entry[0] === anchor ? [entry, [id, node]] : [entry],
  );
  return { ...body, nodes: Object.fromEntries(entries) };
}

/** The graph with the stage right after this node or group. It throws if the stage does not fit there. */
export function spliced(
  registry: Registry,
  document: GraphDocument,
  anchor: Path,
  stage: Stage,
): GraphDocument {
  const [scope, { id, type, settings }] = [anchor.slice(0, -1), stage];
  const path = [...scope, id];
  const { inputs, outputs } = nodeTypeOf(registry, type);
  const latest = finderAt(registry, document, anchor);
  let result = applyEdits(document, [{ kind: "add", node: path.join("/"), type, settings }], registry);
  result = withBodyAt(result, scope, (body) => withNodeAfter(body, id, anchor.at(-1)!));
  for (const [input, port] of Object.entries(inputs)) {
    const offer = latest(port);
    if (offer) result = wiredThrough(result, offer.path, offer.port, path, input);
    else if (!port.optional)
      throw new GraphError(`nothing there gives ${port.type.id} to its input "${input}"`);
  }

  // Its outputs take the place of the latest of their types. One of a new type goes to the inputs that lack it.
  const given = Object.entries(outputs).map(([name, port]) => ({ name, type: port.type, old: latest(port) }));
  const replacing = (source?: Wire): string | undefined =>
    source && given.findLast(({ old }) => old?.source === source)?.name;
  let isRead = false;
  for (const reader of around(document, anchor)[1]) {
    const feeds = feedsOf(document, reader);
    for (const [input, port] of Object.entries(
      typeOf(placeOf(document, reader)!.node, registry)?.inputs ?? {},
    )) {
      const feed = own(feeds, input);
      const name = feed
        ? replacing(feed)
        : given.findLast(({ type, old }) => !old && type.id === port.type.id)?.name;
      if (name) result = wiredThrough(unwired(result, reader, input), path, name, reader, input);
      isRead ||= !!name;
    }
  }
  if (scope.length > 0) {
    const before = boundaryOf(bodyAt(document, scope)!).outputs;
    const names = mapped(before, (wire) => replacing(sourceOf(document, scope, wire)));
    const outlets = mapped(before, (wire, outlet) => (names[outlet] ? `${id}.${names[outlet]}` : wire));
    result = withBodyAt(result, scope, (body) => withBoundary(body, { outputs: outlets }));
    isRead ||= Object.values(names).some(Boolean);
  }
  if (!isRead && given.length > 0 && given.every(({ old }) => old))
    throw new GraphError(
      `nothing later reads the ${given.map(({ type }) => type.id).join(" or ")} that it gives`,
    );
  return applyEdits(result, [], registry);
}
