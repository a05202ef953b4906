import { defineNode, setting, type Setting } from "@ribbonflow/engine";
import { times, type Vec3 } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { cageType } from "@ribbonflow/registry";

const QUAD = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Centred on the origin, with its faces anticlockwise from outside. */
function boxCage(extents: Vec3, divisions: number): PolygonMesh {
  const points: Vec3[] = [];
  const indices = new Map<string, number>();
  const indexOf = (steps: readonly number[]): number => {
    const [x, y, z] = steps.map((step, axis) => (extents[axis] * (2 * step - divisions)) / (2 * divisions));
    if (!indices.has(`${steps}`)) indices.set(`${steps}`, points.push([x, y, z]) - 1);
    return indices.get(`${steps}`)!;
  };
  const wall = (axis: number, level: number): number[][] =>
    times(divisions ** 2, (cell) => {
      const quad = QUAD.map(([du, dv]) => {
        const local = [level, (cell % divisions) + du, Math.floor(cell / divisions) + dv];
        return indexOf(times(3, (k) => local[(k - axis + 3) % 3]));
      });
      return level > 0 ? quad : quad.reverse();
    });
  return { points, faces: times(3, (axis) => [...wall(axis, 0), ...wall(axis, divisions)]).flat() };
}

const extent = (axis: string, value: number): Setting<number> =>
  setting.number({ default: value, min: 1, max: 1000, help: `The cage's extent along ${axis}.` });

export const boxNode = defineNode({
  type: "shape.box",
  label: "Box cage",
  category: "Shapes",
  help: "A box of quads, whose points pull a smooth, closed body into shape.",
  outputs: { cage: { type: cageType, help: "Centred on the origin." } },
  settings: {
    width: extent("x", 100),
    depth: extent("y", 70),
    height: extent("z", 50),
    divisions: setting.integer({
      default: 2,
      min: 1,
      max: 8,
      help: "How many quads lie along each edge. The more, the squarer the body.",
    }),
  },
  compute: ({ settings: { width, depth, height, divisions } }) => ({
    cage: boxCage([width, depth, height], divisions),
  }),
});
