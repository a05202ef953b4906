import { deepEqual, type Displacements } from "@ribbonflow/engine";
import { curvePoint, spanSamples, type Curve } from "@ribbonflow/geometry/splines";
import { memoize } from "@ribbonflow/geometry";
import { rowCurves, type ControlNet, type Ribbon } from "@ribbonflow/geometry/ribbons";
import {
  curvesType,
  guidesType,
  hasNet,
  looseRibbonsType,
  ribbonsType,
  type NetPortType,
  type Patch,
} from "@ribbonflow/registry";
import { NODES } from "../design-step";
import type { MoveSetting, Net, Strips } from "../scene";
import type { GraphView } from "./graph-view";
import { unusedPoints, type Extra } from "./unused-points";

const SAMPLES_PER_CURVE = 32;

/** They move within the tangent planes, which is all that an intrinsic scheme reads. */
const HANDLES: Pick<Extra, "name" | "has"> = { name: "ribbon handles", has: () => true };

export function netTypeOf(graph: GraphView, node: string): NetPortType | undefined {
  // A mirror has an output for each kind of input, and fills the one that is wired.
  const isWired = (name: string): number =>
    Number(graph.typeOf(node) === NODES.mirror && name in graph.snapshot.flat.nodes[node].inputs);
  return graph
    .outputs(node)
    .toSorted(([a], [b]) => isWired(b) - isWired(a))
    .map(([, { type }]) => type)
    .find(hasNet);
}

function netsAt(graph: GraphView, node: string | undefined): ControlNet[] {
  const type = node === undefined ? undefined : netTypeOf(graph, node);
  return type ? graph.values(node, type).map((value) => type.net(value)) : [];
}

/** A node that maps over a list has one setting for many nets, so its points cannot be told apart. */
export function moveSettingOf(graph: GraphView, node: string): MoveSetting | undefined {
  const declared = graph.registry.nodes.get(graph.typeOf(node))?.settings ?? {};
  const setting = Object.keys(declared).find((name) => declared[name].kind === "displacements");
  const [name, port] = graph.outputs(node)[0] ?? [];
  if (
    !setting ||
    !port ||
    !hasNet(port.type) ||
    Array.isArray(graph.snapshot.states.get(node)?.outputs?.[name])
  )
    return undefined;
  return {
    node,
    setting,
    value: (graph.snapshot.flat.nodes[node].settings[setting] ?? {}) as Displacements,
  };
}

/** The nearest earlier node that moves the same points. A stage between, such as elevation, may have replaced some. */
function rebuildOf(graph: GraphView, node: string): Net["rebuild"] {
  const type = netTypeOf(graph, node)!;
  const earlier = graph
    .upFrom(node)
    .find((id) => id !== node && netTypeOf(graph, id) === type && moveSettingOf(graph, id));
  const [[theirs], [given]] = [netsAt(graph, earlier), netsAt(graph, graph.source(node, type))];
  if (!theirs || !given) return undefined;
  const places = new Map(theirs.points.map(({ key, position }) => [key, position]));
  const keys = given.points
    .filter(({ key, position }) => deepEqual(places.get(key), position))
    .map(({ key }) => key);
  return { ...moveSettingOf(graph, earlier!)!, keys };
}

/**
 * The control points that a node gives; those of a list's items are joined into one net.
 * Those that the patch has no use for are left out.
 */
export function netOf(graph: GraphView, node: string, patch?: Patch): Net | undefined {
  const isOfPatch = patch && graph.values(node, ribbonsType)[0] === patch.ribbons;
  const ignoresHandles =
    netTypeOf(graph, node)?.isOfHandles && graph.registry.schemes.get(patch?.blend?.scheme ?? "")?.intrinsic;
  const unused = ignoresHandles ? [HANDLES] : isOfPatch ? unusedPoints(graph.registry, patch) : [];
  const nets = netsAt(graph, node).map(({ points, edges }) => ({
    points: points.filter((point) => !unused.some(({ has }) => has(point))),
    edges,
  }));
  if (nets.length === 0) return undefined;
  const edges: number[] = [];
  let first = 0;
  for (const net of nets) {
    const indexOf = new Map(net.points.map(({ key }, index) => [key, first + index]));
    for (const [from, to] of net.edges)
      if (indexOf.has(from) && indexOf.has(to)) edges.push(indexOf.get(from)!, indexOf.get(to)!);
    first += net.points.length;
  }
  const points = nets.flatMap((net) => net.points);
  const moves = moveSettingOf(graph, node);
  return {
    keys: points.map(({ key }) => key),
    positions: Float64Array.from(points.flatMap(({ position }) => position)),
    layers: Uint8Array.from(points, ({ layer }) => layer),
    edges: Uint32Array.from(edges),
    moves,
    unused: unused.length > 0 ? unused.map(({ name }) => name).join(", ") : undefined,
    rebuild: moves && rebuildOf(graph, node),
  };
}

const polyline = memoize((curve: Curve) => {
  const perSpan = Math.max(4, Math.ceil(SAMPLES_PER_CURVE / (curve.points.length - curve.degree)));
  return Float64Array.from(spanSamples(curve, perSpan).flatMap((t) => curvePoint(curve, t)));
});

function ribbonStrip(ribbon: Ribbon): Strips[number] {
  const [outer, inner] = rowCurves(ribbon).slice(0, 2).map(polyline);
  return { outer, inner };
}

export const hasStrips = (graph: GraphView, node: string): boolean =>
  [ribbonsType, looseRibbonsType, curvesType, guidesType].some((type) => graph.gives(node, type));

/** The ribbons or the curves that a node gives. */
export const stripsOf = (graph: GraphView, node: string): Strips => [
  ...[ribbonsType, looseRibbonsType]
    .flatMap((type) => graph.values(node, type))
    .flatMap(({ loops }) => loops.flat().map(ribbonStrip)),
  ...[
    ...graph.values(node, curvesType).flatMap(({ curves }) => curves),
    ...graph.values(node, guidesType).flatMap(({ guides }) => guides.flatMap(({ curve }) => curve ?? [])),
  ].map((curve) => ({ outer: polyline(curve) })),
];
