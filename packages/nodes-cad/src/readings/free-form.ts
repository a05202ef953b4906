// Where no exact face fits: which loops one patch joins, and along which edges it is only G0.
import {
  cross,
  distance,
  dot,
  isInside,
  leastBy,
  norm,
  subtract,
  sum,
  unit,
  type DisjointSets,
  type Vec2,
} from "@ribbonflow/geometry";
import { facesHub, junctionOf, type Contact } from "@ribbonflow/geometry/ribbons";
import type { FaceMesh } from "../part/regions";
import { isSolid } from "../part/topology";
import { placementAt, within } from "../shapes/placement";
import type { Choice } from "./choice";
import { enclosesSheet, faceOppositeWays, numbersOf, shareShell, type ExactFaces } from "./exact-faces";
import { clashCount, obstacleOf, type Obstacle } from "./obstacles";
import type { Rim } from "./rims";

/** A coarse patch for some loops, or nothing if none can be made. */
export type Trial = (loops: readonly number[], creased: ReadonlySet<number>) => Promise<FaceMesh | undefined>;

/** Of an opening's size: a coarse patch may stray this far into the faces at its rim. */
const TRIAL_MARGIN = 3e-3;

/** A hole in a patch lies within this fraction of the perimeter's size from its plane, and has at most this share of its area. */
const HOLE = { height: 0.25, area: 0.7 };

/** Faces that head for the other side of the opening with less than this cosine are walls, which a patch does not continue. */
const WALL_COSINE = 0.35;

/** Times the opening's size: a wall that curves less than this is not on its way to closing. */
const STRAIGHT = 0.2;

const edgesOf = (rims: readonly Rim[]): number[] =>
  rims.flatMap(({ edges }) => edges.map(({ number }) => number));

function meanAlong({ edges }: Rim, value: (contact: Contact) => number): number {
  const total = sum(
    edges.map(({ contacts, length }) => (length * sum(contacts.map(value))) / contacts.length),
  );
  return total / sum(edges.map(({ length }) => length));
}

/** Of three or more rims, those whose faces run on towards the hub of a junction, as pipes do. */
export function pipesAmong(rims: readonly Rim[]): Rim[] {
  const junction =
    rims.length > 2 &&
    junctionOf(
      rims.map(({ edges }) => {
        const contacts = edges.flatMap((edge) => edge.contacts);
        return { points: contacts.map(({ point }) => point), normals: contacts.map(({ normal }) => normal) };
      }),
    );
  if (!junction) return [];
  return rims.filter((rim, i) => {
    const mouth = junction.mouths[i];
    const along = meanAlong(rim, ({ normal, tangent }) => dot(cross(normal, tangent), mouth.axis));
    return (facesHub(mouth, junction.hub) ? along : -along) > WALL_COSINE;
  });
}

/** A tangent patch would balloon from a wall, or roll over it. */
function isWalled(rim: Rim, others: readonly Rim[]): boolean {
  if (others.length === 0)
    return (
      meanAlong(rim, ({ normal }) => dot(normal, unit(rim.area))) < WALL_COSINE &&
      meanAlong(rim, ({ form }) => Math.abs(form[2])) * rim.size < STRAIGHT
    );
  const beyond = others.flatMap(({ points }) => points);
  const heading = ({ point, normal, tangent }: Contact): number =>
    dot(
      cross(normal, tangent),
      unit(
        subtract(
          leastBy(beyond, (other) => distance(other, point)),
          point,
        ),
      ),
    );
  return meanAlong(rim, heading) < WALL_COSINE;
}

function liesWithin(hole: Rim, perimeter: Rim): boolean {
  const frame = placementAt(perimeter.centre, perimeter.area);
  const flat = (point: Rim["centre"]): Vec2 => within(frame, point).slice(0, 2) as unknown as Vec2;
  const outline = perimeter.paths.flat().map(flat);
  return (
    faceOppositeWays(hole, perimeter) && hole.paths.flat().every((point) => isInside(flat(point), outline))
  );
}

export class FreeForm {
  constructor(
    private readonly trial: Trial,
    private readonly obstacles: () => readonly Obstacle[],
  ) {}

  /** A patch for these loops: tangent to its neighbours where that is sensible, and cuts nothing. */
  async choose(rims: readonly Rim[], reason?: string): Promise<Choice> {
    const pipes = pipesAmong(rims);
    const walled = rims.filter(
      (rim) =>
        !pipes.includes(rim) &&
        isWalled(
          rim,
          rims.filter((other) => other !== rim),
        ),
    );
    const choice = { rims, reason, creased: new Set(edgesOf(walled)), alternatives: [], cuts: 0 };
    const isFree = rims.some(
      (rim) => !walled.includes(rim) && rim.edges.some(({ asked }) => asked === "auto"),
    );
    const flatter = new Set(edgesOf(rims));
    if (isFree && (await this.cuts(rims, choice.creased)) && !(await this.cuts(rims, flatter)))
      return { ...choice, creased: flatter, reason: "a tangent patch would cut through the part" };
    return choice;
  }

  /** Groups the loops that have no face yet. `pieces` tells which faces hang together by now. */
  async group(
    rims: readonly Rim[],
    exact: ExactFaces,
    pieces: DisjointSets,
  ): Promise<{ rims: Rim[]; reason?: string }[]> {
    const groups = new Map(
      rims.map((rim): [Rim, { rims: Rim[]; reason?: string }] => [rim, { rims: [rim] }]),
    );
    const isSingle = (rim: Rim): boolean => groups.get(rim)?.rims.length === 1;
    const isSettled = (rim: Rim): boolean => exact.lidOf(rim)?.continued !== undefined;
    function join(host: Rim, rim: Rim, reason: string): void {
      groups.set(host, { rims: [...groups.get(host)!.rims, rim], reason });
      groups.delete(rim);
      pieces.join(host.piece, rim.piece);
    }
    for (const host of rims) {
      if (!groups.has(host) || exact.lidOf(host) || enclosesSheet(host)) continue;
      const inner = rims.filter(
        (rim) =>
          rim !== host && isSingle(rim) && !isSettled(rim) && shareShell(rim, host) && liesWithin(rim, host),
      );
      const isHole = (rim: Rim): boolean =>
        !exact.lidOf(rim) &&
        Math.abs(dot(subtract(rim.centre, host.centre), unit(host.area))) < HOLE.height * host.size &&
        norm(rim.area) < HOLE.area * norm(host.area);
      for (const rim of inner.filter(isHole)) join(host, rim, "the smaller loops are holes in it");
      const rest = inner.filter(isSingle);
      if (rest.length === 0) continue;
      const nearest = leastBy(rest, ({ centre }) => distance(centre, host.centre));
      if (await this.lidsClash(groups.get(host)!.rims, nearest))
        join(host, nearest, "separate faces would cut each other or the part");
    }
    for (const rim of rims.toReversed()) {
      const hosts = [...groups.keys()].filter(
        (host) =>
          pieces.find(host.piece) !== pieces.find(rim.piece) &&
          shareShell(host, rim) &&
          (isSolid(rim.body) ||
            (!enclosesSheet(host) &&
              faceOppositeWays(host, rim) &&
              !(exact.lidOf(host) && exact.lidOf(rim)))),
      );
      if (isSingle(rim) && hosts.length > 0)
        join(
          leastBy(hosts, ({ centre }) => distance(centre, rim.centre)),
          rim,
          "it holds the part together",
        );
    }
    return [...groups.values()];
  }

  private async cuts(
    rims: readonly Rim[],
    creased: ReadonlySet<number>,
    more: readonly Obstacle[] = [],
  ): Promise<boolean> {
    const mesh = await this.trial(numbersOf(rims), creased);
    return !mesh || clashCount({ mesh }, [...this.obstacles(), ...more], TRIAL_MARGIN * rims[0].size) > 0;
  }

  /** Whether the flattest patches on some loops and on one more cut each other or the part. */
  private async lidsClash(rims: readonly Rim[], other: Rim): Promise<boolean> {
    const creased = new Set(edgesOf([...rims, other]));
    const mesh = await this.trial([other.number], creased);
    return this.cuts(rims, creased, mesh ? [obstacleOf({ mesh })] : []);
  }
}
