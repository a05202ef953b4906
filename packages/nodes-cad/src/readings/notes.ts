// Says what was made for each opening, why, and how to ask for something else.
import { counted } from "@ribbonflow/geometry";
import type { Face } from "../part/topology";
import { sizesOf, type SurfaceShape } from "../shapes/surfaces";
import type { Alternative, Choice } from "./choice";
import { numbersOf } from "./exact-faces";
import { isSmooth } from "./readings";

const MOST_NAMED = 12;

export const loopsName = (loops: readonly number[]): string =>
  loops.length > MOST_NAMED
    ? `loop ${loops[0]} and ${loops.length - 1} more`
    : `loop${loops.length > 1 ? "s" : ""} ${loops.join("+")}`;

const surfaceName = ({ kind }: SurfaceShape): string =>
  ({ extrusion: "surface of extrusion", revolution: "surface of revolution", offset: "parallel surface" })[
    kind as string
  ] ?? kind;

function flagFor({ loops, continuity }: Alternative, all: readonly Choice[]): string {
  if (!loops) return `--continuity ${continuity}`;
  const changed = new Set(loops.flat());
  const others = all
    .map(({ rims }) => numbersOf(rims))
    .filter((group) => !group.some((loop) => changed.has(loop)));
  return `--loops ${loops.map((group) => group.join("+")).join()}${others.length > 0 ? ",auto" : ""}`;
}

type FaceNumbers = ReadonlyMap<Face, number>;

function describeExact({ reading }: Choice, numbers: FaceNumbers): string {
  const { surface, continued, rims } = reading!;
  const sizes = sizesOf(surface);
  const name = `${surfaceName(surface)}${sizes && ` (${sizes})`}`;
  if (continued) return `the ${name} of face ${numbers.get(continued)}, which spans the opening`;
  if (isSmooth(reading!)) return `a ${name}, which holds every edge and is tangent to every neighbour`;
  return surface.kind === "plane" && rims.length === 1
    ? "a plane, since the rim is flat"
    : `a ${name}, the simplest surface that holds every edge`;
}

/** The sentence for one new face, and a warning for each other reading that is about as likely. */
export function noteOn(
  choice: Choice,
  all: readonly Choice[],
  /** Why it is a patch, if it is. */
  refusal: string | undefined,
  isTangent: boolean,
  numbers: FaceNumbers,
): { note: string; warnings: string[] } {
  const { rims, reading, reason, cuts } = choice;
  const isExact = !refusal;
  const made = isExact
    ? describeExact(choice, numbers)
    : `a ${isTangent ? "tangent " : ""}patch, since ${refusal}`;
  const isOpenToChoice = rims.some(({ edges }) => edges.some(({ asked }) => asked === "auto"));
  const alternatives = [...choice.alternatives];
  if (isOpenToChoice && !alternatives.some(({ continuity }) => continuity) && !(isExact && isTangent))
    alternatives.push(
      isTangent
        ? { gives: "a flatter one", continuity: "G0" }
        : { gives: "a tangent face", continuity: "G1" },
    );
  const ways = alternatives.map((other) => `${flagFor(other, all)} gives ${other.gives}`);
  if (ways.length === 0 && isExact) ways.push("--set openings.exact=false gives a patch");
  const free = rims.flatMap(({ edges }) => edges.filter(({ isFree }) => isFree));
  const name =
    loopsName(numbersOf(rims)) + (free.length > 0 ? `, with ${counted(free.length, "free edge")}` : "");
  const warnings = alternatives
    .filter(({ isLikely }) => isLikely)
    .map((other) =>
      other.loops
        ? `${loopsName(other.loops[0])} may be the ends of a bore, and are closed with a lid each; ${flagFor(other, all)} gives ${other.gives}`
        : `${name} may be a fillet or a chamfer, and get a ${reading!.surface.kind}; ${flagFor(other, all)} gives ${other.gives}`,
    );
  if (isExact && cuts > 0)
    warnings.push(
      `the ${reading!.surface.kind} in ${name} cuts through the part or covers another face; choose other --loops, or another --continuity`,
    );
  return {
    note: `${name}: ${[made, reason].filter(Boolean).join("; ")}${ways.length > 0 ? `. Otherwise, ${ways.join(", and ")}` : ""}.`,
    warnings,
  };
}
