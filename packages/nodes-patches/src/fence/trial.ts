/** Where the curves leave real doubt about their planes, a coarse patch is built on each choice, and the fairest wins. */
import { GraphError, type Task } from "@ribbonflow/engine";
import { angleBetween, distance, leastBy, norm, pointAt } from "@ribbonflow/geometry";
import { endOfEdge, triangleNormal, twinsOf, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { PATCH_BUILDER } from "@ribbonflow/registry";
import type { FencedSide } from "./fair-fences";
import { PLAIN, ribbonsInFences } from "./ribbons-in-fences";

const VERTICES = 500;
/** A later choice must leave only this much of the first one's bending. */
const BETTER = 0.75;

/** Σ θ² |e|² / A over the inner edges, the bending energy of discrete shells (Grinspun et al. 2003). A fold adds much. */
function bendingOf({ positions, triangles }: TriangleMesh): number {
  let total = 0;
  twinsOf(triangles, positions.length / 3).forEach((twin, edge) => {
    if (twin < edge) return;
    const [a, b] = [edge, twin].map((half) => triangleNormal(positions, triangles, Math.floor(half / 3)));
    const length = distance(
      pointAt(positions, triangles[edge]),
      pointAt(positions, endOfEdge(triangles, edge)),
    );
    total += (angleBetween(a, b) * length) ** 2 / (norm(a) + norm(b));
  });
  return total;
}

export async function fairestByTrial(
  choices: readonly FencedSide[][][],
  task: Pick<Task, "use">,
): Promise<FencedSide[][]> {
  if (choices.length === 1) return choices[0];
  const bendings: number[] = [];
  for (const loops of choices)
    try {
      bendings.push(
        bendingOf(
          await task
            .use(PATCH_BUILDER)
            .build(ribbonsInFences(loops, PLAIN), { scheme: "fair", vertices: VERTICES }),
        ),
      );
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      bendings.push(Infinity);
    }
  return leastBy(choices, (_, i) => bendings[i] * (i === 0 ? BETTER : 1));
}
