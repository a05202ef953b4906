/**
 * A triangulation of a hole in space, on the corners of its rims alone. No plane is needed, so rims may be jagged and
 * far from flat. Short chords join the islands and cut the hole into small polygons, and each of those gets its
 * triangulation of least cost.
 */
import {
  add,
  centroid,
  cross,
  cyclic,
  distance,
  dot,
  lerp,
  norm,
  reject,
  smallest,
  subtract,
  thinned,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { leastCostTriangles } from "./least-cost";
import { entersHole, isSteep, seenFromLid, type Corner } from "./rims";

/** The most corners of a polygon that is not cut further. The first is quick, and the others give other lids. */
export const LARGEST_POLYGONS = [40, 120, 12];
/** From how many corners chords are tried. */
const PROBES = 16;
/** How many of the cheapest are checked. */
const MOST_CHORDS = 150;
/** The cosine of the widest angle under which another corner may see a chord. Past that it would leave a sliver. */
const GRAZING = -0.8;

/** A rim is steep where its normal has less than this cosine to the lid's. */
const STEEP = 0.7;
/** The widest angles of the notches that each pass fills, and their widest mouth, in edges of the mesh. */
const NOTCHES = [1.3, 1.9, 2.5];
const WIDEST_NOTCH = 3.5;
const FEWEST_LEFT = 8;

/** Corners by their index through all loops, with the hole on the left. */
type Polygon = readonly number[];

interface Chord {
  readonly a: number;
  readonly b: number;
  readonly cost: number;
}

/** From one corner of a polygon to another, both included. */
function arc(polygon: Polygon, from: number, to: number): number[] {
  const [i, j] = [polygon.indexOf(from), polygon.indexOf(to)];
  return i <= j ? polygon.slice(i, j + 1) : [...polygon.slice(i), ...polygon.slice(0, j + 1)];
}

/** The corners of a polygon from one of them on, with how many steps each is from that. */
function stepsFrom(polygon: Polygon, start: number): Map<number, number> {
  const first = polygon.indexOf(start);
  return new Map(polygon.map((_, steps) => [cyclic(polygon, first + steps), steps]));
}

/** Whether an edge between two corners would repeat one of the mesh, or have no length. */
export const areJoined = (a: Corner, b: Corner): boolean =>
  a.vertex === b.vertex || a.joined.includes(b.vertex);

class Lid {
  readonly triangles: number[] = [];
  readonly hubs: Vec3[] = [];
  /** The triangles that hold the islands. */
  private readonly strips: Polygon[] = [];
  /** For each corner, the vertices to which it has a new edge. */
  private readonly drawn: Set<number>[];

  /** The place of each corner in the polygon at hand. */
  private readonly places: Int32Array;

  constructor(
    private readonly corners: readonly Corner[],
    /** The same, for the chords that leave steep walls. */
    private readonly fromLid: readonly Corner[],
    private readonly largest: number,
  ) {
    this.places = new Int32Array(corners.length);
    const byVertex = new Map(corners.map(({ vertex }) => [vertex, new Set<number>()]));
    this.drawn = corners.map(({ vertex }) => byVertex.get(vertex)!);
  }

  /** Two short chords join an island to the polygon, and the strip between them is filled. One would leave a polygon that passes corners twice. */
  withIsland(host: Polygon, island: Polygon, others: readonly Polygon[]): Polygon {
    const obstacles = [host, island, ...others, ...this.strips];
    const first = this.shortChord(island, host, obstacles, () => 1);
    // The strip is the narrower the sooner the second chord follows the first on the host, and precedes it on the island.
    const [onHost, onIsland] = [stepsFrom(host, first.b), stepsFrom(island.toReversed(), first.a)];
    const near = (steps: Map<number, number>): number[] => [...steps.keys()].slice(1, 1 + PROBES);
    const second = this.shortChord(
      near(onIsland),
      near(onHost),
      [...obstacles, [first.a, first.b]],
      (a, b) => 1 / (onIsland.get(a)! + onHost.get(b)!),
    );
    const before = this.triangles.length;
    this.span([...arc(host, first.b, second.b), ...arc(island, second.a, first.a)]);
    for (let i = before; i < this.triangles.length; i += 3)
      this.strips.push(this.triangles.slice(i, i + 3).filter((corner) => corner < this.corners.length));
    return [...arc(host, second.b, first.b), ...arc(island, first.a, second.a)];
  }

  /**
   * Fills the notches of a jagged rim where it is steep to the lid, the narrowest first. The lid would otherwise start
   * from their bottoms, and wall in the teeth between them.
   */
  withoutNotches(polygon: Polygon): Polygon {
    const { corners } = this;
    const up = unit(areaVector(polygon.map((corner) => corners[corner].point)));
    const left = [...polygon];
    for (const widest of NOTCHES)
      for (let i = 0; i < left.length && left.length > FEWEST_LEFT; i++) {
        const [a, tip, b] = [cyclic(left, i - 1), left[i], cyclic(left, i + 1)];
        const { point, normal, size } = corners[tip];
        if (dot(normal, up) > STEEP) continue;
        const [back, onward] = [subtract(corners[a].point, point), subtract(corners[b].point, point)];
        const angle = Math.atan2(dot(cross(onward, back), normal), dot(onward, back));
        if (angle <= 0 || angle > widest || distance(back, onward) > WIDEST_NOTCH * size) continue;
        const near = times(Math.min(left.length, 16), (k) => cyclic(left, i + k - 8)).filter(
          (one) => one !== tip,
        );
        if (this.rankOf(a, b) > 0 || !this.isClear({ a, b, cost: 0 }, [near])) continue;
        this.triangles.push(a, tip, b);
        this.draw(a, b);
        left.splice(i, 1);
        i = Math.max(i - 2, -1);
      }
    return left;
  }

  span(polygon: Polygon): void {
    if (polygon.length <= this.largest) return this.spanAtLeastCost(polygon);
    const { places } = this;
    polygon.forEach((corner, i) => (places[corner] = i));
    const { a, b } = this.shortChord(polygon, polygon, [polygon, ...this.strips], (from, to) => {
      const steps = Math.abs(places[from] - places[to]);
      const lesser = Math.min(steps, polygon.length - steps);
      return 8 * lesser > polygon.length ? lesser : 0;
    });
    this.span(arc(polygon, a, b));
    this.span(arc(polygon, b, a));
  }

  private isTaken(a: number, b: number): boolean {
    return areJoined(this.corners[a], this.corners[b]) || this.drawn[a].has(this.corners[b].vertex);
  }

  /** 0 for a chord that leaves both of its corners into the hole, 1 for another, and 2 for an edge that is there already. */
  private rankOf(a: number, b: number): number {
    const enters = (from: number, to: number): boolean => {
      const step = subtract(this.corners[to].point, this.corners[from].point);
      return entersHole((isSteep(this.corners[from], step) ? this.fromLid : this.corners)[from], step);
    };
    return this.isTaken(a, b) ? 2 : Number(!enters(a, b) || !enters(b, a));
  }

  private draw(a: number, b: number): void {
    this.drawn[a].add(this.corners[b].vertex);
    this.drawn[b].add(this.corners[a].vertex);
  }

  /** Draws the chord of least length for its `worth`, from those that run through the hole if there are any. */
  private shortChord(
    from: Polygon,
    to: Polygon,
    obstacles: readonly Polygon[],
    worth: (a: number, b: number) => number,
  ): Chord {
    const { corners } = this;
    const chords: Chord[] = [];
    for (const a of thinned(from, PROBES))
      for (const b of to) {
        const value = worth(a, b);
        if (value > 0) chords.push({ a, b, cost: distance(corners[a].point, corners[b].point) / value });
      }
    // Numbers sort much faster than objects.
    const costs = new Float64Array(chords.length).map((_, i) => chords[i].cost).sort();
    const highest = costs[Math.min(costs.length - 1, MOST_CHORDS)];
    const cheapest = chords.filter(({ cost }) => cost <= highest).sort((one, other) => one.cost - other.cost);
    let [best, least] = [cheapest[0], Infinity];
    for (const chord of cheapest) {
      const fault = 2 * this.rankOf(chord.a, chord.b) || Number(!this.isClear(chord, obstacles));
      if (fault < least) [best, least] = [chord, fault];
      if (least === 0) break;
    }
    this.draw(best.a, best.b);
    return best;
  }

  /** Whether it neither grazes a corner nor passes over or under an edge nearby. */
  private isClear({ a, b }: Chord, polygons: readonly Polygon[]): boolean {
    const { corners } = this;
    const [start, step] = [corners[a].point, subtract(corners[b].point, corners[a].point)];
    const up = unit(reject(add(corners[a].normal, corners[b].normal), unit(step)));
    const [squared, side] = [dot(step, step), cross(up, step)];
    return polygons.every((polygon) =>
      polygon.every((corner, i) => {
        const [p, q] = [corner, polygon[(i + 1) % polygon.length]].map((one) =>
          subtract(corners[one].point, start),
        );
        const back = subtract(p, step);
        if (dot(p, back) < GRAZING * norm(p) * norm(back)) return false;
        if (!(dot(p, side) * dot(q, side) < -1e-18 * squared ** 2)) return true;
        const crossing = lerp(p, q, dot(p, side) / (dot(p, side) - dot(q, side)));
        // Within the ball that has the chord for its diameter.
        return dot(crossing, subtract(crossing, step)) > -1e-9 * squared;
      }),
    );
  }

  private spanAtLeastCost(polygon: Polygon): void {
    const own = polygon.map((corner) => this.corners[corner]);
    const isTaken = (i: number, k: number): boolean => this.isTaken(polygon[i], polygon[k]);
    const triangles = leastCostTriangles(own, isTaken);
    // Where every choice would repeat an edge, a vertex in the middle avoids that.
    if (triangles.slice(1).some(([i, , k]) => isTaken(i, k))) {
      const hub = this.corners.length + this.hubs.push(centroid(own.map(({ point }) => point))) - 1;
      return polygon.forEach((corner, i) => this.triangles.push(corner, cyclic(polygon, i + 1), hub));
    }
    for (const [i, j, k] of triangles) {
      this.triangles.push(polygon[i], polygon[j], polygon[k]);
      this.draw(polygon[i], polygon[k]);
    }
  }
}

/** The triangles (× 3) are over the corners of all loops in turn, and then the hubs. */
export function lidOver(
  loops: readonly (readonly Corner[])[],
  largest = LARGEST_POLYGONS[0],
): Pick<Lid, "triangles" | "hubs"> {
  let count = 0;
  const [outer, ...islands] = loops.map((loop) => loop.map(() => count++));
  const lid = new Lid(loops.flat(), seenFromLid(loops).flat(), largest);
  const corners = loops.flat();
  const gaps = islands.map((island) =>
    smallest(outer.map((corner) => distance(corners[corner].point, corners[island[0]].point))),
  );
  const inward = [...islands.keys()].sort((a, b) => gaps[a] - gaps[b]).map((i) => islands[i]);
  const polygon = inward.reduce<Polygon>(
    (host, island, i) => lid.withIsland(host, island, inward.slice(i + 1)),
    outer,
  );
  lid.span(lid.withoutNotches(polygon));
  return lid;
}
