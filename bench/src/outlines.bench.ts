// A thousand seeded outlines on known surfaces, filled with no settings and judged by their positions alone.
import { largest, quantile, times } from "@ribbonflow/geometry";
import type { Outcome } from "@ribbonflow/runtime";
import { fillValue } from "../../test-support/graphs";
import { bareCurves, laidOutline, SURFACES, type LaidOutline } from "../../test-support/outlines";
import { soundnessFaults } from "../../test-support/soundness";
import { printTable } from "./table";

interface Way {
  readonly count: number;
  readonly target?: string;
  fill(outline: LaidOutline): Promise<Outcome>;
}

const WAYS: Record<string, Way> = {
  "ribbons, fair": {
    count: 1000,
    target: "995 sound, none silent, median miss < 6e-4",
    fill: ({ ribbons }) => fillValue("ribbons", ribbons, { scheme: "fair" }),
  },
  "bare curves, fair": {
    count: 1000,
    target: "995 sound, none silent, median miss < 2.5e-3",
    fill: ({ ribbons }) => fillValue("curves", bareCurves(ribbons)),
  },
  "bare curves, gbs": {
    count: 260,
    fill: ({ ribbons }) => fillValue("curves", bareCurves(ribbons), { scheme: "gbs" }),
  },
};

interface Verdict {
  readonly outline: LaidOutline;
  readonly faults: readonly string[];
  /** Sound against the true tangent planes too, which bare curves do not give. */
  readonly isTrue: boolean;
  readonly isTold: boolean;
  readonly miss: number;
}

async function judge(outline: LaidOutline, { fill }: Way): Promise<Verdict> {
  try {
    const { surface, warnings } = await fill(outline);
    const isTrue = soundnessFaults(outline.ribbons, surface!).length === 0;
    const faults = isTrue
      ? []
      : [
          ...soundnessFaults(outline.ribbons, surface!, { tangentMedian: Infinity, tangent95: Infinity }),
          ...soundnessFaults(surface!.patches[0].ribbons, surface!).filter((fault) =>
            fault.startsWith("tangent"),
          ),
        ];
    return { outline, faults, isTrue, isTold: warnings.length > 0, miss: outline.missOf(surface!.positions) };
  } catch (error) {
    return {
      outline,
      faults: [`refused: ${(error as Error).message}`],
      isTrue: false,
      isTold: true,
      miss: Infinity,
    };
  }
}

const [totals, misses, failures] = times(3, (): Record<string, string | number>[] => []);
for (const [input, way] of Object.entries(WAYS)) {
  const verdicts: Verdict[] = [];
  for (let seed = 0; seed < way.count; seed++) verdicts.push(await judge(laidOutline(seed), way));
  const missesOn = (isCounted: (surface: string) => boolean): number[] =>
    verdicts.filter(({ outline }) => isCounted(outline.surface)).map(({ miss }) => miss);
  const unsound = verdicts.filter(({ faults }) => faults.length > 0);
  totals.push({
    input,
    outlines: way.count,
    sound: way.count - unsound.length,
    "on the true planes too": verdicts.filter(({ isTrue }) => isTrue).length,
    "unsound and silent": unsound.filter(({ isTold }) => !isTold).length,
    "sound but warned": verdicts.filter(({ faults, isTold }) => faults.length === 0 && isTold).length,
    "median miss, curved": quantile(
      missesOn((surface) => surface !== "plane"),
      0.5,
    ),
    "worst miss": largest(missesOn(() => true)),
    target: way.target ?? "–",
  });
  const medians = Object.keys(SURFACES).map((name) => [
    name,
    quantile(
      missesOn((one) => one === name),
      0.5,
    ),
  ]);
  misses.push({ input, ...Object.fromEntries(medians) });
  for (const { outline, faults, isTold } of unsound)
    failures.push({ input, outline: outline.name, faults: faults.join("; "), warned: isTold ? "yes" : "NO" });
}

console.log("A miss is a patch's farthest distance from the true surface, as a fraction of its diagonal.\n");
printTable(totals);
console.log("Median misses:\n");
printTable(misses);
if (failures.length > 0) printTable(failures);
