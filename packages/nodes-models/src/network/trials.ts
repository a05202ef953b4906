/** A face that might fold is filled coarsely on trial. If it does, it is given more freedom and tried again. */
import { GraphError, type Task } from "@ribbonflow/engine";
import { distance, leastBy, smallest } from "@ribbonflow/geometry";
import { ridgeOf, type Ridge } from "@ribbonflow/geometry/meshes";
import { polylineOf } from "@ribbonflow/geometry/networks";
import { boundaryCurve, type Ribbon, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { FAIR_SCHEME, PATCH_BUILDER } from "@ribbonflow/registry";
import type { Bordered } from "./face-ribbons";

const VERTICES = 300;
/** In radians, between two triangles. A fold is a right angle, and this leaves room for another mesh. */
const NEARLY_FOLDED = 1.1;
/** How many sides are hinged one by one, before all are. */
const SINGLE_HINGES = 2;

async function ridgeOnTrial(ribbons: Ribbons, { use, signal }: Task): Promise<Ridge> {
  signal.throwIfAborted();
  try {
    return ridgeOf(await use(PATCH_BUILDER).build(ribbons, { scheme: FAIR_SCHEME, vertices: VERTICES }));
  } catch (error) {
    if (!(error instanceof GraphError)) throw error;
    return { angle: Infinity };
  }
}

/** A hinge keeps to no plane, but its ribbon still shapes the domain. For that the face's `own` serves best. */
function hinged(border: Bordered, own: Bordered, sides: readonly number[]): Bordered {
  const [perimeter, ...holes] = border.ribbons.loops;
  const loose = perimeter.map((ribbon, i): Ribbon =>
    sides.includes(i) ? { ...own.ribbons.loops[0][i], continuity: 0 } : ribbon,
  );
  return { ...border, ribbons: { loops: [loose, ...holes] } };
}

export interface Freedom {
  /** Whether no neighbour shares the planes along a link. */
  isFree(edge: number): boolean;
  /** Whether a link must stay smooth. */
  isSpared(edge: number): boolean;
  /** The border in the fairest planes of the face alone. */
  alone(): Bordered | undefined;
}

export interface Freed {
  readonly border: Bordered;
  /** The links along which it has left the planes of its neighbours. */
  readonly creases: readonly number[];
}

/**
 * The first of these that does not fold, or else the one that comes nearest: the border as it is; with hinges where no
 * neighbour minds; with more beside the fold; in planes of its own; and as a soap film.
 */
export async function unfolded(
  given: Bordered,
  { isFree, isSpared, alone }: Freedom,
  task: Task,
): Promise<Freed> {
  const tried: (Freed & Ridge)[] = [];
  const [perimeter] = given.ribbons.loops;
  const sides = [...perimeter.keys()];
  const edgesOf = (chosen: readonly number[]): number[] =>
    chosen.flatMap((side) => given.sides[side].map(({ edge }) => edge));
  const passes = async (border: Bordered, freed: readonly number[]): Promise<boolean> => {
    tried.push({
      border,
      creases: edgesOf(freed).filter((edge) => !isFree(edge)),
      ...(await ridgeOnTrial(border.ribbons, task)),
    });
    return tried.at(-1)!.angle < NEARLY_FOLDED;
  };
  const mayHinge = sides.filter((side) => edgesOf([side]).every((edge) => isFree(edge) || !isSpared(edge)));

  async function search(): Promise<void> {
    const hinges = sides.filter((side) => edgesOf([side]).every(isFree));
    if (await passes(given, [])) return;
    const own = alone() ?? given;
    if (hinges.length > 0 && (await passes(hinged(given, own, hinges), hinges))) return;
    for (let count = 0; count < SINGLE_HINGES; count++) {
      const [{ place }, held] = [tried.at(-1)!, mayHinge.filter((side) => !hinges.includes(side))];
      if (!place || held.length === 0) break;
      const awayOf = (side: number): number =>
        smallest(polylineOf(boundaryCurve(perimeter[side])).points.map((point) => distance(point, place)));
      hinges.push(leastBy(held, awayOf));
      if (await passes(hinged(given, own, hinges), hinges)) return;
    }
    if (mayHinge.length < sides.length) return;
    if (!(await passes(own, sides)) && hinges.length < sides.length)
      await passes(hinged(own, own, sides), sides);
  }
  await search();
  return leastBy(tried, ({ angle }) => angle);
}
