// Which control points are shown, and what the drawing tools can do with them.
import { splitWire } from "@ribbonflow/engine";
import { times } from "@ribbonflow/geometry";
import { boundaryCurve, type Mirror } from "@ribbonflow/geometry/ribbons";
import { curvePoint, knotInterval, type Curve } from "@ribbonflow/geometry/splines";
import { curvesType, guidesType, partType, ribbonsType, type Patch } from "@ribbonflow/registry";
import { NODES, type Sheet } from "../design-step";
import type { Context, Net, Side, ViewRequest } from "../scene";
import type { GraphView } from "./graph-view";
import { hasStrips, moveSettingOf, netOf, netTypeOf, stripsOf } from "./nets";

const SIDE_STEPS = 96;

const NET_NAMES: Readonly<Record<string, string>> = {
  [NODES.drawing]: "the curves",
  [NODES.edits]: "the ribbons",
  [NODES.guides]: "the guides",
  "ribbonflow.fence": "the handles",
};

function mirrorAt(graph: GraphView, node: string): NonNullable<Context["mirror"]> {
  const { axis, offset, smooth, keep } = graph.snapshot.flat.nodes[node].settings;
  return {
    axis: "xyz".indexOf(String(axis)) as Mirror["axis"],
    offset: Number(offset),
    isSmooth: Boolean(smooth),
    keeps: keep === "auto" ? 0 : keep === "negative" ? -1 : 1,
  };
}

/** The Drawing that is wired to the guides. */
function pinsAmong(graph: GraphView, chain: readonly string[]): string | undefined {
  const guides = graph.firstOfType(chain, NODES.guides);
  const wire = guides && graph.snapshot.flat.nodes[guides].inputs.curves;
  return wire && graph.typeOf(splitWire(wire).node) === NODES.drawing ? splitWire(wire).node : undefined;
}

function sidesOf(graph: GraphView, node: string | undefined, sheet?: Sheet): Side[] {
  if (!sheet) return [];
  const curves: readonly Curve[] =
    sheet.on === "ribbons"
      ? graph.values(node, ribbonsType).flatMap(({ loops }) => loops.flat().map(boundaryCurve))
      : graph.values(node, curvesType).flatMap((value) => value.curves);
  return curves.map((curve, index) => {
    const [from, to] = knotInterval(curve);
    const points = times(SIDE_STEPS + 1, (i) => curvePoint(curve, from + ((to - from) * i) / SIDE_STEPS));
    return { sheet, index, points: Float64Array.from(points.flat()) };
  });
}

/** `chain` runs from the viewed node back. `patch` is the surface's, if it has only one. */
export function editableAmong(
  graph: GraphView,
  chain: readonly string[],
  request: Pick<ViewRequest, "net" | "strips" | "sides">,
  patch?: Patch,
): Context {
  const isReady = (node: string): boolean => graph.snapshot.states.get(node)?.status === "ready";
  const pinned = pinsAmong(graph, chain);
  const own = chain.filter((node) => node !== pinned);
  const [drawing, ribbons, mirror] = [NODES.drawing, NODES.ribbons, NODES.mirror].map((type) =>
    graph.firstOfType(own, type),
  );
  const hasPart = chain.some((node) => graph.gives(node, partType));
  const onRibbons: Sheet | undefined =
    ribbons && !hasPart && moveSettingOf(graph, ribbons) ? { on: "ribbons", node: ribbons } : undefined;
  const sheetOf = (node: string): Sheet | undefined =>
    graph.typeOf(node) === NODES.drawing
      ? { on: "curves", node }
      : graph.gives(node, ribbonsType)
        ? onRibbons
        : undefined;
  const netAt = (node: string): Net | undefined => {
    const net = netOf(graph, node, patch);
    if (!net) return undefined;
    // After the mirror, nodes move each point's twin themselves. The handles of a fence are the exception.
    const isFollowed = Boolean(
      mirror &&
      graph.upFrom(node).includes(mirror) &&
      !netTypeOf(graph, node)!.isOfHandles &&
      !graph.gives(node, guidesType),
    );
    return {
      ...net,
      sheet: sheetOf(node),
      mirror: mirror === undefined ? undefined : { ...mirrorAt(graph, mirror), isFollowed },
    };
  };

  const pins = pinned && isReady(pinned) ? netAt(pinned) : undefined;
  const hasOnlyPins = (node: string): boolean =>
    graph.gives(node, guidesType) && netOf(graph, node)?.keys.length === (pins?.keys.length ?? 0);
  const withNets = own.filter((node) => netTypeOf(graph, node));
  const movable = withNets.filter((node) => moveSettingOf(graph, node) && !hasOnlyPins(node));
  const preferred = [request.net, drawing].flatMap((wanted) => withNets.filter((node) => node === wanted));
  const node = [...preferred, ...movable, ...withNets].find(isReady);
  const net = node === undefined ? undefined : netAt(node);
  const wantsStrips = request.strips ? stripsOf : () => [];
  return {
    net,
    pins,
    strips: node && hasStrips(graph, node) ? wantsStrips(graph, node) : undefined,
    netNodes: movable
      .filter(isReady)
      .map((one) => ({ node: one, name: NET_NAMES[graph.typeOf(one)] ?? one })),
    sides: request.sides
      ? [...sidesOf(graph, node, net?.sheet), ...sidesOf(graph, pinned, pins?.sheet)]
      : undefined,
    outline: drawing ? { on: "curves", node: drawing } : onRibbons,
    takesGuides: Boolean(graph.firstOfType(chain, NODES.surface) && !graph.firstOfType(chain, NODES.cage)),
    takesMirror: !hasPart && withNets.length > 0 && graph.registry.nodes.has(NODES.mirror),
    mirror: mirror === undefined ? undefined : mirrorAt(graph, mirror),
  };
}
