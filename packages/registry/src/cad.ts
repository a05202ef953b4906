import { definePortType, GraphError } from "@ribbonflow/engine";
import type { Contact } from "@ribbonflow/geometry/ribbons";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Vec3 } from "@ribbonflow/geometry";

/** A STEP file. Like all values here it is plain data: no kernel object outlives a node's run. */
export interface CadFile {
  readonly name: string;
  /** The file's unit of length, in millimetres. All coordinates are in that unit. */
  readonly unit: number;
  /** The distance below which the file's author takes two points for one. */
  readonly uncertainty: number;
  /** How many it declares. */
  readonly faces: number;
  readonly text: string;
}

/** An edge that has only one face. */
export interface OpenEdge {
  /** Counted from 1 through the whole part, as settings and reports name it. */
  readonly number: number;
  /** Counted from 1. */
  readonly face: number;
  /** Dense samples of the edge and its face, one list for each smooth piece. The opening is on their left. */
  readonly pieces: readonly (readonly Contact[])[];
  /** The vertices of the part's mesh along it. */
  readonly vertices: readonly number[];
}

/** A file's faces, sewn together. */
export interface Part extends Pick<CadFile, "name" | "unit"> {
  /** In OpenCascade's text format. */
  readonly brep: string;
  readonly mesh: TriangleMesh;
  /** Loop number n is `loops[n − 1]`; the longest comes first. */
  readonly loops: readonly (readonly OpenEdge[])[];
}

export interface EdgeContact extends Contact {
  /** The number of its edge. */
  readonly edge: number;
  /** Near a corner whose crease leaves only G0. */
  readonly isReleased: boolean;
}

/** Edges that continue each other smoothly, and what the patch is held to along them. */
export interface OpeningSide {
  readonly continuity: 0 | 1 | 2;
  readonly contacts: readonly EdgeContact[];
}

/** A corner at which the neighbours rule out what was asked. */
export interface Crease {
  readonly loop: number;
  readonly edges: readonly [number, number];
  readonly point: Vec3;
  /** Between the faces, in degrees. */
  readonly angle: number;
  /** What was done instead. */
  readonly action: string;
}

/** The place of one patch in a part. */
export interface Opening {
  /** The numbers of its perimeter and then its holes. */
  readonly loops: readonly number[];
  readonly sides: readonly OpeningSide[];
  readonly creases: readonly Crease[];
}

/** A part with one opening for each patch of a surface. */
export interface CadModel {
  readonly part: Part;
  readonly openings: readonly Opening[];
}

export const cadType = definePortType<CadFile>({ id: "cad", color: "#a98467", describe: ({ name }) => name });

export const partType = definePortType<Part>({
  id: "part",
  color: "#c08552",
  describe: ({ name, loops }) => `${name}, ${loops.length} open loop${loops.length === 1 ? "" : "s"}`,
});

export const openingType = definePortType<Opening>({
  id: "opening",
  color: "#dab49d",
  describe: ({ loops, sides }) => `loop ${loops.join("+")}, ${sides.length} sides`,
});

const LOOPS_HINT =
  'Write "all", or loop numbers as in "1,3". In "1+2", loop 2 is a hole in the patch of loop 1.';

/** The loops of each patch, its perimeter first, from the setting `loops` of the node that finds openings. */
export function chosenLoops(text: string, loopCount: number): number[][] {
  const choice = text.replace(/[\s[\]]/g, "").toLowerCase();
  if (choice === "all") return Array.from({ length: loopCount }, (_, index) => [index + 1]);
  if (choice === "") return [];
  if (!/^\d+([+,]\d+)*$/.test(choice)) throw new GraphError(`"${text}" is not a choice of loops`, LOOPS_HINT);
  const patches = choice.split(",").map((patch) => patch.split("+").map(Number));
  patches.flat().forEach((loop, index, all) => {
    if (loop < 1 || loop > loopCount)
      throw new GraphError(`there is no loop ${loop}: the part has ${loopCount}`, LOOPS_HINT);
    if (all.indexOf(loop) < index) throw new GraphError(`loop ${loop} is chosen twice`, LOOPS_HINT);
  });
  return patches;
}

/** That setting after a click on a loop, which fills it or leaves it open, or makes it a hole beside `holeOf`. */
export function withLoopClicked(text: string, loopCount: number, loop: number, holeOf?: number): string {
  const before = chosenLoops(text, loopCount);
  const others = before.flatMap((patch) =>
    patch[0] === loop ? patch.slice(1).map((hole) => [hole]) : [patch.filter((other) => other !== loop)],
  );
  if (holeOf !== undefined && holeOf !== loop) {
    const host = others.find((patch) => patch.includes(holeOf));
    if (host) host.push(loop);
    else others.push([holeOf, loop]);
  } else if (!before.flat().includes(loop)) others.push([loop]);
  return others
    .sort(([a], [b]) => a - b)
    .map((patch) => patch.join("+"))
    .join();
}
