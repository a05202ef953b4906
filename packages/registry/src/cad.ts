import { definePortType, GraphError } from "@ribbonflow/engine";
import type { Contact } from "@ribbonflow/geometry/ribbons";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { times, type Vec3 } from "@ribbonflow/geometry";
import type { Curve } from "@ribbonflow/geometry/splines";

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
  /** Counted from 1; 0 for a free edge, which has none. */
  readonly face: number;
  /** Of its curve: "line", "circle", "ellipse", "spline" and so on. Absent if the kernel rebuilt the part. */
  readonly kind?: string;
  /** Samples of the edge and its face, one list for each smooth piece. The opening is on their left. */
  readonly pieces: readonly (readonly Contact[])[];
  /** The vertices of the part's mesh along it. */
  readonly vertices: readonly number[];
}

/** A face of a part. One that stands several times in an assembly is described where it stands first. */
export interface PartFace {
  /** Of its surface: "plane", "cylinder", "cone", "sphere", "torus", "spline" and so on. */
  readonly kind: string;
  /** The sizes that define that surface, as in "radius 4"; empty if there are none. */
  readonly sizes: string;
  readonly area: number;
  /** A point well inside it, and the normal there. */
  readonly point: Vec3;
  readonly normal: Vec3;
  /** Counted from 1. */
  readonly body: number;
  /** Its number in the STEP file. */
  readonly entity: number;
  /** By the setting `remove`. It keeps its number, and has no triangles. */
  readonly isRemoved: boolean;
}

/** A solid or a sheet of the file. */
export interface PartBody {
  readonly name: string;
  /** How often it stands in the assembly. */
  readonly instances: number;
}

/** A file's faces, sewn together. */
export interface Part extends Pick<CadFile, "name" | "unit"> {
  /** In OpenCascade's text format, if the kernel rebuilt the part. It then lists no faces and no bodies. */
  readonly brep?: string;
  /** Set if it is a triangle mesh. It then lists no faces and no bodies, has no unit, and each loop is one edge. */
  readonly isMesh?: boolean;
  /** Face number n is `faces[n − 1]`. */
  readonly faces: readonly PartFace[];
  readonly bodies: readonly PartBody[];
  /** Of every instance. */
  readonly mesh: TriangleMesh;
  /** The number of each triangle's face. */
  readonly faceOf: Int32Array;
  /** Loop number n is `loops[n − 1]`; the longest comes first. Those that free edges complete come last. */
  readonly loops: readonly (readonly OpenEdge[])[];
  /** The file's free curves that close no notch, and do not lie on its faces. */
  readonly curves: readonly Curve[];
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

/** The place of one new face in a part. */
export interface Opening {
  /** The numbers of its perimeter and then its holes. */
  readonly loops: readonly number[];
  /** The numbers of the removed faces whose place it takes. */
  readonly replaces: readonly number[];
  /** What closes it: "patch", or the kind of an exact surface. */
  readonly made: string;
  /** In a sentence: what is made, why, and the flags that give other readings. */
  readonly note: string;
  /** Both are empty for an exact face. */
  readonly sides: readonly OpeningSide[];
  readonly creases: readonly Crease[];
}

/** A part with the faces that close it. */
export interface CadModel {
  readonly part: Part;
  /** One for each patch of the surface. */
  readonly openings: readonly Opening[];
  /** Those that an exact face closes. They have no patch. */
  readonly exact: readonly Opening[];
  /** For each triangle of the surface: the number of its face, or −1 − i in `[...openings, ...exact][i]`. */
  readonly faceOf: Int32Array;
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
  describe: ({ loops, made }) => `loop ${loops.join("+")}, ${made}`,
});

/** What `fill` does with each loop that it closes. */
export const fatesOf = (openings: readonly Opening[]): Map<number, string> =>
  new Map(
    openings.flatMap(({ loops, made }) =>
      loops.map((loop) => [loop, loops.length > 1 ? `${made}, as ${loops.join("+")}` : made] as const),
    ),
  );

const LOOPS_HINT =
  'Write "auto", "all", or loop numbers as in "1,3". In "1+2", both bound one face, and "1+2,auto" fills the others too.';

/** The setting `loops` of the node that finds openings: the loops of each face, and whether it is to decide on the rest. */
export function parseLoops(
  text: string,
  loopCount: number,
  owner = "the part",
): { given: number[][]; isAuto: boolean } {
  const choice = text.replace(/[\s[\]]/g, "").toLowerCase();
  if (choice === "all") return { given: times(loopCount, (index) => [index + 1]), isAuto: false };
  const [, listed = "", auto] = /^(?:(\d+(?:[+,]\d+)*)(?:,(?=a)|$))?(auto)?$/.exec(choice) ?? [];
  if (choice && !listed && !auto) throw new GraphError(`"${text}" is not a choice of loops`, LOOPS_HINT);
  const given = listed ? listed.split(",").map((face) => face.split("+").map(Number)) : [];
  given.flat().forEach((loop, index, all) => {
    if (loop < 1 || loop > loopCount)
      throw new GraphError(`there is no loop ${loop}: ${owner} has ${loopCount}`, LOOPS_HINT);
    if (all.indexOf(loop) < index) throw new GraphError(`loop ${loop} is chosen twice`, LOOPS_HINT);
  });
  return { given, isAuto: Boolean(auto) };
}

/** The same, with a face for each loop that is left to the node. */
export function chosenLoops(text: string, loopCount: number): number[][] {
  const { given, isAuto } = parseLoops(text, loopCount);
  const named = new Set(given.flat());
  return [
    ...given,
    ...times(isAuto ? loopCount : 0, (index) => [index + 1]).filter(([loop]) => !named.has(loop)),
  ];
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
