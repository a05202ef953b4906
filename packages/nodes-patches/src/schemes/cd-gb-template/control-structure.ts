import type { Displacements } from "@ribbonflow/engine";
import { NetGraph } from "@ribbonflow/geometry/net-graph";
import { movesOn } from "@ribbonflow/geometry/net-moves";
import { controlRows, ribbonPointKey, type ControlNet, type Ribbon } from "@ribbonflow/geometry/ribbon";
import { add, ZERO } from "@ribbonflow/geometry/vectors";
import type { MedialAxis } from "@ribbonflow/registry/template";
import { deepen, type Level } from "./deepen";
import { fitRibbons } from "./fit-ribbons";
import { Topology, type Place } from "./topology";
import { clearWideCorners } from "./wide-corners";

/** The ribbons dictate two layers, for G1. */
export const RIBBON_LAYERS = 2;

/** The first depth that has room for them. It has no other points. */
export const LEAST_DEPTH = 3;

/** The control points of one depth. */
export interface ControlStructure {
  readonly ribbons: readonly Ribbon[];
  /** Its edges also lead to the ribbons' points. */
  readonly interior: ControlNet;
}

/**
 * The control structure of every depth up to the given one, by progressive depth elevation. A displacement
 * at one depth passes into all deeper ones, which is hierarchical editing (interior templates, section 6.2).
 */
export function controlStructures(
  sides: readonly Ribbon[],
  axis: MedialAxis,
  {
    depth,
    mixedDegrees,
    displacements,
  }: { depth: number; mixedDegrees: boolean; displacements: Displacements },
): Map<number, ControlStructure> {
  const structures = new Map<number, ControlStructure>();
  let level: Level | undefined;
  for (let reached = LEAST_DEPTH; reached <= depth; reached++) {
    const topology = new Topology(axis, reached);
    const ribbons = fitRibbons(sides, topology, mixedDegrees);
    const outer = ribbons.map(controlRows);
    const placed: Level = level
      ? clearWideCorners(deepen(level, outer))
      : { topology, outer, inner: new Map() };
    const net = interiorNet(placed, ribbons);
    const moves = interiorMoves(net, displacements);
    const points = net.points.map((point) => ({
      ...point,
      position: add(point.position, moves.get(point.key) ?? ZERO),
    }));
    level = { ...placed, inner: new Map(points.map(({ key, position }) => [key, position])) };
    structures.set(reached, { ribbons, interior: { ...net, points } });
  }
  return structures;
}

function interiorNet({ topology, inner }: Level, ribbons: readonly Ribbon[]): ControlNet {
  const keyOf = ({ side, layer, column }: Place): string =>
    layer < RIBBON_LAYERS
      ? ribbonPointKey(0, side, layer, column, ribbons[side].controls)
      : topology.keyOf({ side, layer, column });
  const edges = topology
    .edges(RIBBON_LAYERS)
    .map(([a, b]) => [keyOf(a), keyOf(b)].sort() as [string, string]);
  return {
    points: topology
      .points(RIBBON_LAYERS)
      .map(({ key, places }) => ({ key, position: inner.get(key)!, layer: places[0].layer })),
    edges: [...new Map(edges.map((edge) => [edge.join(" "), edge])).values()],
  };
}

/** The ribbons' points take part only as the fixed rim of a proportional edit. */
function interiorMoves(
  { points, edges }: ControlNet,
  displacements: Displacements,
): ReturnType<typeof movesOn>["moves"] {
  const keys = new Set(points.map(({ key }) => key));
  const own = Object.entries(displacements).filter(([key]) => keys.has(key));
  if (own.length === 0) return new Map();
  const rim = edges
    .flat()
    .filter((key) => !keys.has(key))
    .map((key) => ({ key, position: ZERO, layer: 1 }));
  return movesOn(new NetGraph({ points: [...points, ...rim], edges }, [], keys), Object.fromEntries(own))
    .moves;
}
