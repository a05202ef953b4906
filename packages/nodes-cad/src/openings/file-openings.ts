// The openings of a part that keeps its file: an exact face where one fits, and else the ribbons of a patch.
import { GraphError, type Task } from "@ribbonflow/engine";
import { groupBy, InputError, numbered, pointAt, times } from "@ribbonflow/geometry";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Curves } from "@ribbonflow/geometry/splines";
import { FAIR_SCHEME, PATCH_BUILDER, type Opening } from "@ribbonflow/registry";
import { piecesOf, usesByEdge } from "../part/connections";
import { withDenseLoops, type FilePart, type Source } from "../part/open-part";
import type { Choice } from "../readings/choice";
import { numbersOf } from "../readings/exact-faces";
import type { Trial } from "../readings/free-form";
import { isGuided, samplesOf } from "../readings/guided";
import { noteOn } from "../readings/notes";
import { planOpenings, type WantedLoops } from "../readings/plan";
import { isSmooth, SMOOTH } from "../readings/readings";
import { rimsOf } from "../readings/rims";
import { ExactFace, type ExactOpening } from "./exact-opening";
import { openPatch, type OpeningSettings } from "./open-patch";

const TRIAL_VERTICES = 500;

/** For each new face, the removed faces that are joined to its loops, directly or through each other. */
function replacedFaces({ brep, faces, chains }: Source, choices: readonly Choice[]): number[][] {
  const kept = new Set(faces);
  const numbers = new Map(brep.faces.flatMap((face, i) => (kept.has(face) ? [] : [[face, i + 1] as const])));
  const [pieces, uses] = [piecesOf([...numbers.keys()]), usesByEdge([...numbers.keys()])];
  const unclaimed = groupBy(numbers.keys(), (face) => pieces.get(face));
  return choices.map(({ rims }) =>
    rims
      .flatMap(({ number }) => chains[number - 1])
      .flatMap(({ edge }) => {
        const piece = uses.has(edge) ? pieces.get(uses.get(edge)![0].face) : undefined;
        const own = unclaimed.get(piece) ?? [];
        unclaimed.delete(piece);
        return own.map((face) => numbers.get(face)!);
      }),
  );
}

export async function fileOpenings(
  part: FilePart,
  asked: WantedLoops,
  guides: Curves | undefined,
  settings: OpeningSettings & { readonly exact: boolean },
  task: Task,
): Promise<{ ribbons: Ribbons[]; openings: Opening[] }> {
  const { source } = part;
  const { given, spent, isPicked } = source.completion;
  const wanted = asked.given.length === 0 ? { given, spent, isAuto: !isPicked } : asked;
  const free = new Set(part.loops.flat().flatMap(({ number, face }) => (face === 0 ? number : [])));
  const patchOn = (
    loops: readonly number[],
    creased: ReadonlySet<number>,
    warn: Task["warn"],
  ): ReturnType<typeof openPatch> => {
    const askedOf: OpeningSettings["askedOf"] = (edge) =>
      free.has(edge) || (settings.askedOf(edge) === "auto" && creased.has(edge))
        ? "G0"
        : settings.askedOf(edge);
    return openPatch(
      withDenseLoops(part, loops),
      loops,
      { ...settings, askedOf, carriesNormals: true },
      warn,
    );
  };
  const trial: Trial = async (loops, creased) => {
    task.signal.throwIfAborted();
    try {
      const { ribbons } = patchOn(loops, creased, () => {});
      const { positions, triangles } = await task
        .use(PATCH_BUILDER)
        .build(ribbons, { scheme: FAIR_SCHEME, vertices: TRIAL_VERTICES });
      return {
        points: times(positions.length / 3, (vertex) => pointAt(positions, vertex)),
        normals: [],
        triangles: [...triangles],
      };
    } catch (error) {
      if (error instanceof GraphError || error instanceof InputError) return undefined;
      throw error;
    }
  };
  const { choices, leftOpen } = await planOpenings(source, rimsOf(part, settings.askedOf), wanted, trial);
  if (choices.length === 0)
    throw new InputError(
      `there is no opening, since a sheet's outer rim stays open: ${numbered(
        "loop",
        leftOpen.map(({ number }) => number - 1),
      )}`,
      `Close it all the same with --loops ${leftOpen[0].number}, join edges with --edges and --close, or take faces out with --remove.`,
    );

  const replaced = replacedFaces(source, choices);
  const faceNumbers = new Map(source.brep.faces.map((face, i) => [face, i + 1]));
  const steering = [...samplesOf({ curves: part.curves }), ...(guides ? samplesOf(guides) : [])];
  const ribbons: Ribbons[] = [];
  const openings = choices.map((choice, i): Opening | ExactOpening => {
    const { reading } = choice;
    const loops = numbersOf(choice.rims);
    const refusal = !reading
      ? "no exact surface fits"
      : !settings.exact
        ? "openings.exact is off"
        : isGuided(reading, steering)
          ? "a guide lies over it"
          : undefined;
    const said = (isTangent: boolean): Pick<Opening, "note" | "replaces"> => {
      const { note, warnings } = noteOn(choice, choices, refusal, isTangent, faceNumbers);
      warnings.forEach((warning) => task.warn(warning));
      return { note, replaces: replaced[i] };
    };
    if (reading && !refusal)
      return {
        loops,
        made: reading.surface.kind,
        sides: [],
        creases: [],
        face: new ExactFace(reading, choice.cuts),
        ...said(isSmooth(reading)),
      };
    // A patch has the creases that the exact face would have had.
    const creased = reading
      ? new Set(reading.joints.flatMap(({ edge, crease }) => (crease > SMOOTH ? edge.number : [])))
      : choice.creased;
    const patch = patchOn(loops, creased, (message) => task.warn(message));
    ribbons.push(patch.ribbons);
    return {
      ...patch.opening,
      ...said(patch.opening.sides.some(({ continuity }) => continuity > 0)),
    };
  });
  return { ribbons, openings };
}
