// Decides what closes each opening of a part.
import { DisjointSets, groupBy, InputError, largest } from "@ribbonflow/geometry";
import { canShareFaces } from "../mending/relocate";
import type { Source } from "../part/open-part";
import type { Choice, Plan } from "./choice";
import { enclosesSheet, ExactFaces, numbersOf, sheetOf } from "./exact-faces";
import { FreeForm, pipesAmong, type Trial } from "./free-form";
import { clashCount, obstacleOf, Obstacles } from "./obstacles";
import { isSmooth, type Reading } from "./readings";
import type { Rim } from "./rims";

/** Pipes that the user joins are to run into each other, though a ball would hold their rims. */
const creasesPipes = (reading: Reading): boolean =>
  !isSmooth(reading) && pipesAmong(reading.rims).length === reading.rims.length;

/** The loops of one body, which no face joins to another, but for those that the user has named. */
async function planBody(
  source: Source,
  obstacles: Obstacles,
  all: readonly Rim[],
  named: ReadonlySet<number>,
  trial: Trial,
): Promise<Plan> {
  const rims = all.filter(({ number }) => !named.has(number));
  const exact = new ExactFaces(source, obstacles, rims);
  const freeForm = new FreeForm(trial, () => [...obstacles.of(all[0].body), ...exact.taken]);
  const pieces = new DisjointSets(1 + largest(all.map(({ piece }) => piece)));
  const { joined, passed } = exact.joinLoops(pieces);
  const used = new Set(joined.flatMap((choice) => choice.rims));
  const groups = await freeForm.group(
    rims.filter((rim) => !used.has(rim)),
    exact,
    pieces,
  );

  // A dish with no other opening is taken for a solid without its flat side.
  const staysOpen = (rim: Rim): boolean =>
    enclosesSheet(rim) &&
    (!exact.lidOf(rim) || all.some((other) => other !== rim && other.piece === rim.piece));
  const [choices, leftOpen, patched]: [Choice[], Rim[], typeof groups] = [[...joined], [], []];
  for (const group of groups) {
    const [rim, other] = group.rims;
    const lid = other || staysOpen(rim) ? undefined : exact.choose([rim]);
    if (lid && !exact.clashes(lid.reading!)) {
      const bands = passed
        .filter((band) => band.rims.includes(rim) && band.rims.every((one) => !staysOpen(one)))
        .slice(0, 1);
      const others = bands.map(({ rims: own, reading }) => ({
        gives: `one ${creasesPipes(reading!) ? "tangent patch" : reading!.surface.kind}`,
        loops: [numbersOf(own)],
        isLikely: Boolean(lid.reading!.continued),
      }));
      choices.push(exact.take({ ...lid, alternatives: [...others, ...lid.alternatives] }));
    } else if (!other && staysOpen(rim)) leftOpen.push(rim);
    else patched.push(group);
  }
  for (const { rims: own, reason } of patched) {
    const passedOver = exact.choose(own, true)?.reading!.surface.kind;
    const choice = await freeForm.choose(
      own,
      reason ?? (passedOver && `a ${passedOver} would cut through the part`),
    );
    const parted =
      own.length > 1 ? [{ gives: "a face for each", loops: numbersOf(own).map((loop) => [loop]) }] : [];
    choices.push({ ...choice, alternatives: parted });
  }
  return { choices, leftOpen };
}

async function planGiven(
  source: Source,
  obstacles: Obstacles,
  rims: readonly Rim[],
  trial: Trial,
): Promise<Choice> {
  const bodies = [...new Set(rims.flatMap(({ edges }) => edges.map(({ face }) => face.body)))];
  if (!bodies.every((body) => canShareFaces(body, bodies[0])))
    throw new InputError(
      `loops ${numbersOf(rims).join("+")} belong to different bodies, of which one stands several times or has other units`,
      "Export those bodies once each, in one unit.",
    );
  const exact = new ExactFaces(source, obstacles, rims, true);
  // If the flat face that was asked for cuts the part, so would a patch.
  const isFlatAsked = rims.every(({ edges }) => edges.every(({ asked }) => asked === "G0"));
  const choice = exact.choose(rims, isFlatAsked);
  if (choice && (isFlatAsked || !creasesPipes(choice.reading!))) return choice;
  return new FreeForm(trial, () => bodies.flatMap((body) => obstacles.of(body))).choose(
    rims,
    choice && `a ${choice.reading!.surface.kind} would meet the pipes in creases`,
  );
}

/** Faces that were asked for are made even if they cut each other, but that is counted. */
function withMutualCuts(chosen: readonly Choice[], others: readonly Choice[]): Choice[] {
  const all = [...chosen, ...(chosen.length > 0 ? others : [])].flatMap(({ reading }) =>
    reading ? { reading, obstacle: obstacleOf(sheetOf(reading)) } : [],
  );
  return chosen.map((choice) => {
    const { reading, rims } = choice;
    const beside = all.filter(
      (other) => other.reading !== reading && other.reading.rims[0].body === rims[0].body,
    );
    const cuts = reading
      ? clashCount(
          sheetOf(reading),
          beside.map(({ obstacle }) => obstacle),
          2 * rims[0].tolerance,
        )
      : 0;
    return { ...choice, cuts: choice.cuts + cuts };
  });
}

/** The loops of each face that the user chose, and whether the others are to be filled too. */
export interface WantedLoops {
  readonly given: readonly (readonly number[])[];
  readonly isAuto: boolean;
  /** Loops that stay open in any case. */
  readonly spent?: readonly number[];
}

export async function planOpenings(
  source: Source,
  rims: readonly Rim[],
  { given, isAuto, spent = [] }: WantedLoops,
  trial: Trial,
): Promise<Plan> {
  const obstacles = new Obstacles(source);
  const chosen: Choice[] = [];
  for (const loops of given)
    chosen.push(
      await planGiven(
        source,
        obstacles,
        loops.map((loop) => rims[loop - 1]),
        trial,
      ),
    );
  const named = new Set([...given.flat(), ...spent]);
  const plans: Plan[] = [];
  for (const own of isAuto ? groupBy(rims, ({ body }) => body).values() : [])
    plans.push(await planBody(source, obstacles, own, named, trial));
  const found = plans.flatMap(({ choices }) => choices).sort((a, b) => a.rims[0].number - b.rims[0].number);
  return {
    choices: [...withMutualCuts(chosen, found), ...found],
    leftOpen: plans.flatMap(({ leftOpen }) => leftOpen),
  };
}
