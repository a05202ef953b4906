/** The fixed places at which a cap is fitted and judged, so that its shape does not depend on its mesh. */
import { times } from "@ribbonflow/geometry";
import { remembered } from "../../patchwork/remembered";
import { chartOf, type Weights } from "./chart";

export interface Probe extends Weights {
  /** The area in (u, v) that it stands for. */
  readonly cell: number;
}

/** Neighbouring probes, with the area in (u, v) between them. */
interface Pair {
  readonly a: number;
  readonly b: number;
  readonly cell: number;
}

export interface ProbeNet {
  readonly probes: readonly Probe[];
  readonly pairs: readonly Pair[];
}

/** Along each spoke. They crowd towards the rim, where the weights turn fastest, and the last lies on it. */
const COUNT = 7;

export const probesOf = remembered((valence): ProbeNet => {
  const places = times(COUNT, (i) => Math.sin((Math.PI * (2 * i + 1)) / (4 * COUNT - 2)));
  const gaps = places.map((t, i) => t - (places[i - 1] ?? -t));
  const widths = gaps.map((gap, i) => (gap + (gaps[i + 1] ?? 0)) / 2);
  const at = (sector: number, i: number, j: number): number => ((sector % valence) * COUNT + i) * COUNT + j;
  const probes: Probe[] = [];
  const pairs: Pair[] = [];
  for (let sector = 0; sector < valence; sector++)
    for (let i = 0; i < COUNT; i++)
      for (let j = 0; j < COUNT; j++) {
        const a = probes.length;
        probes.push({ ...chartOf(valence)([sector, places[i], places[j]]), cell: widths[i] * widths[j] });
        pairs.push({ a, b: i > 0 ? at(sector, i - 1, j) : at(sector + 1, j, 0), cell: gaps[i] * widths[j] });
        if (j > 0) pairs.push({ a, b: at(sector, i, j - 1), cell: widths[i] * gaps[j] });
      }
  return { probes, pairs };
});
