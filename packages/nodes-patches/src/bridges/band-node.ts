import { defineNode, setting } from "@ribbonflow/engine";
import { InputError, listed, times } from "@ribbonflow/geometry";
import { followChains } from "@ribbonflow/geometry/networks";
import { mirrorOf } from "@ribbonflow/geometry/ribbons";
import type { Curve } from "@ribbonflow/geometry/splines";
import { curvesType, looseRibbonsType, parseLoops } from "@ribbonflow/registry";
import { chosenFences } from "../fence/chosen-fences";
import { holesOf, isDoubtful, nestingOf } from "../fence/nesting";
import { PLAIN, ribbonsInFences } from "../fence/ribbons-in-fences";
import { cornerAngleSetting, gapSetting, inRadians } from "../fence/settings";
import { sidesOfCurves } from "../fence/sides-of-curves";
import { rimRibbons } from "./rim-ribbons";

/** If the loops are one perimeter and its holes: the same, with the perimeter first. */
function asPlate(loops: readonly Curve[][], isSure: boolean): Curve[][] | undefined {
  if (loops.length === 1) return [...loops];
  const nesting = nestingOf(loops);
  const holes = holesOf(nesting);
  if (holes.size < loops.length - 1 || (isSure && [...nesting.values()].some(isDoubtful))) return undefined;
  return loops.toSorted((a, b) => Number(holes.has(loops.indexOf(a))) - Number(holes.has(loops.indexOf(b))));
}

function chosenOf(text: string, count: number): number[] {
  const { given, isAuto } = parseLoops(text, count, "the input");
  const all = times(count, (i) => i + 1);
  if (given.length === 0 && isAuto) return all;
  if (given.length === 1 && !isAuto) return given[0];
  throw new InputError(
    `"${text}" is not the loops of one patch`,
    `Join the loops of bare curves with +, as in "${all.join("+")}". Without --loops, each is filled by itself.`,
  );
}

export const bandNode = defineNode({
  type: "ribbonflow.band",
  label: "Band or branches",
  category: "Ribbons",
  help: "Makes the ribbons of one patch that joins closed loops of bare curves: a band between two, or branches between more.",
  inputs: { curves: { type: curvesType, help: "Closed loops, in any order, direction or splitting." } },
  outputs: { ribbons: { type: looseRibbonsType, help: "A two-row ribbon on each side." } },
  settings: {
    loops: setting.text({
      default: "auto",
      help: 'The loops to join, by the numbers that `inspect` shows, as in "1+2+3". "auto" joins them all.',
    }),
    leaving: setting.choice({
      default: "auto",
      options: ["auto", "square", "straight"],
      help:
        "How the patch leaves each loop. square: along its axis, as a pipe would go on. straight: towards the other " +
        "loop of two. auto: straight between two that are about parallel, and flush round holes in a perimeter.",
    }),
    cornerAngle: cornerAngleSetting,
    tolerance: gapSetting,
  },
  async compute(context) {
    const { inputs, settings, warn } = context;
    const { curves } = inputs.curves;
    const chains = followChains(curves, settings.tolerance);
    const closed = chains?.filter(({ isClosed }) => isClosed) ?? [];
    if (closed.length === 0)
      throw new InputError(
        chains ? "the curves form no closed loop" : "the curves branch, so they are not separate loops",
        chains ? "Join open curves with --close." : "Leave out --loops to fill them as a network.",
      );
    const options = { tolerance: settings.tolerance, cornerAngle: inRadians(settings.cornerAngle), warn };
    const found = sidesOfCurves(
      closed.flatMap(({ indices }) => indices.map((i) => curves[i])),
      options,
    );
    // A perimeter with holes is numbered as it is when filled with no choice of loops.
    const numbered = asPlate(found, false) ?? found;
    const loops = chosenOf(settings.loops, found.length).map((number) => numbered[number - 1]);
    const unused = chains!.filter((chain) => !loops.includes(found[closed.indexOf(chain)]));
    const left = unused.flatMap(({ indices }) => indices.map((i) => i + 1));
    if (left.length > 0)
      warn(
        `${left.length > 1 ? `curves ${listed(left)} are` : `curve ${left[0]} is`} in none of the chosen loops, and left out`,
      );
    const plate = settings.leaving === "auto" || loops.length === 1 ? asPlate(loops, true) : undefined;
    const mirror = mirrorOf(inputs.curves);
    if (!plate) return { ribbons: { ...rimRibbons(loops, settings.leaving), ...mirror } };
    return {
      ribbons: {
        ...ribbonsInFences(await chosenFences(plate, "fair", context), PLAIN),
        isGuessed: true,
        ...mirror,
      },
    };
  },
});
