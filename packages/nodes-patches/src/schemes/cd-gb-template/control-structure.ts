import type { Displacements } from "@ribbonflow/engine";
import {
  controlRows,
  NetGraph,
  ribbonPointKey,
  shiftedNet,
  type ControlNet,
  type Controls,
  type Ribbon,
} from "@ribbonflow/geometry/ribbons";
import { ZERO, type Vec3 } from "@ribbonflow/geometry";
import type { MedialAxis } from "@ribbonflow/registry";
import { deepen, type Level } from "./deepen";
import { fitRibbons } from "./fit-ribbons";
import { Topology, type Place } from "./topology";
import { clearWideCorners } from "./wide-corners";

/** The ribbons dictate two layers, for G1. */
export const RIBBON_LAYERS = 2;

/** The first depth that has room for them. It has no other points. */
export const LEAST_DEPTH = 3;

const CACHED_RESPONSES = 256;

/** All that blend functions need to know of a control structure: no positions. */
export interface Template {
  readonly axis: MedialAxis;
  readonly depth: number;
  /** For each side. */
  readonly controls: readonly Controls[];
}

/** The control points of one depth. */
export interface Stratum {
  readonly template: Template;
  readonly ribbons: readonly Ribbon[];
  readonly level: Level;
  /** The interior points. Its edges also lead to the ribbons' points. */
  readonly net: ControlNet;
}

/** The control points of every depth up to a given one, by progressive depth elevation (section 6.1). */
export class ControlStructure {
  private readonly strata = new Map<number, Stratum>();
  private readonly depthOf = new Map<string, number>();
  private readonly responses = new Map<string, ReadonlyMap<string, number>>();

  constructor(
    sides: readonly Ribbon[],
    readonly axis: MedialAxis,
    readonly depth: number,
    isMixed: boolean,
    private readonly clearsWideCorners: boolean,
  ) {
    for (let reached = LEAST_DEPTH; reached <= depth; reached++) {
      const topology = new Topology(axis, reached);
      const ribbons = fitRibbons(sides, topology, isMixed);
      const outer = ribbons.map(controlRows);
      const coarser = this.strata.get(reached - 1);
      const level = coarser ? this.nextLevel(coarser.level, outer) : { topology, outer, inner: new Map() };
      const template = { axis, depth: reached, controls: ribbons.map(({ controls }) => controls!) };
      this.strata.set(reached, { template, ribbons, level, net: interiorNet(level, ribbons) });
      for (const key of level.inner.keys()) this.depthOf.set(key, reached);
    }
  }

  at(depth: number): Stratum {
    return this.strata.get(depth)!;
  }

  has(key: string): boolean {
    return this.depthOf.has(key);
  }

  /** A net of any depth after the moves. Each passes into the depths beyond its own (section 6.2). */
  displaced(net: ControlNet, displacements: Displacements): ControlNet {
    const edits = Object.entries(displacements)
      .filter(([key]) => this.has(key))
      .map(([key, { by, range = 0 }]) => ({ by, shares: this.response(key, Math.floor(range)) }));
    return shiftedNet(net, edits);
  }

  private nextLevel(level: Level, outer: Level["outer"]): Level {
    const next = deepen(level, outer);
    return this.clearsWideCorners ? clearWideCorners(next) : next;
  }

  /** The share of one point's move that every point makes. Elevation is linear, so it runs on the move alone. */
  private response(key: string, range: number): ReadonlyMap<string, number> {
    const name = `${key} ${range}`;
    if (this.responses.has(name)) return this.responses.get(name)!;
    const first = this.depthOf.get(key)!;
    const falloff = falloffIn(this.at(first).net, key, range);
    const shares = new Map(falloff);
    const still = (depth: number, shareOf: (point: string) => number = () => 0): Level => {
      const { topology, outer, inner } = this.at(depth).level;
      return {
        topology,
        outer: outer.map((rows) => rows.map((row) => row.map(() => ZERO))),
        inner: new Map([...inner.keys()].map((point): [string, Vec3] => [point, [shareOf(point), 0, 0]])),
      };
    };
    let level: Level = { ...still(first, (point) => falloff.get(point) ?? 0), coarser: still(first - 1) };
    for (let depth = first + 1; depth <= this.depth; depth++) {
      level = this.nextLevel(level, still(depth).outer);
      for (const [point, [share]] of level.inner) shares.set(point, share);
    }
    if (this.responses.size >= CACHED_RESPONSES) this.responses.clear();
    this.responses.set(name, shares);
    return shares;
  }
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

/** The ribbons' points take part only as the fixed rim. */
function falloffIn({ points, edges }: ControlNet, key: string, range: number): Map<string, number> {
  const keys = new Set(points.map((point) => point.key));
  const rim = edges.flat().flatMap((end) => (keys.has(end) ? [] : { key: end, position: ZERO, layer: 1 }));
  const graph = new NetGraph({ points: [...points, ...rim], edges }, [], keys);
  return new Map(
    [...graph.falloff(graph.nodeOf.get(key)!, range)].map(([node, share]) => [graph.keys[node][0], share]),
  );
}
