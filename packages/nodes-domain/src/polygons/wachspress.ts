import { setting, type SettingValues, type StoredSettings, type Task } from "@ribbonflow/engine";
import { Block, clamp, cyclic, planeCentroid, type Dual } from "@ribbonflow/geometry";
import { normalized, productsWithout, type DomainMesh } from "@ribbonflow/geometry/domains";
import type { Fields, Parameterization } from "@ribbonflow/registry";
import { injectable } from "inversify";
import { LINE_SWEEPS } from "./line-families";
import { polygonFields, sweepSetting } from "./polygon-fields";
import { distanceCoefficients, heightOf, sideFrames, type SideFrame } from "./side-frame";
import { sweepFields, type Sweep } from "./sweep";

const settings = {
  sweep: sweepSetting("radial"),
  centered: setting.boolean({
    default: false,
    help: "Bend h so that it is ½ at the polygon's centre (Eq. 4.5 of the transfinite paper).",
  }),
  monotone: setting.boolean({
    default: true,
    help:
      "Centres h only as far as it keeps rising. Without this, as in the paper, it is centred fully while it stays " +
      "positive, and otherwise not at all.",
  }),
};

/** hᵢ = 1 − λᵢ − λᵢ₊₁, where λᵢ is the Wachspress coordinate of corner i. */
function wachspressDistances(frames: readonly SideFrame[]): (block: Block, uv: Float64Array) => Dual[] {
  // A quarter of the height keeps the product of many distances near 1.
  const lines = frames.map((frame) => distanceCoefficients(frame, heightOf(frame) / 4));
  const turns = lines.map(([a, b], i) => cyclic(lines, i - 1)[0] * b - cyclic(lines, i - 1)[1] * a);
  return (block, uv) => {
    const distances = lines.map((line) => block.linear(uv, ...line));
    const lambda = normalized(productsWithout(distances, 2).map((product, i) => product.scaled(turns[i])));
    return lambda.map((own, i) => own.plus(cyclic(lambda, i + 1)).complement());
  };
}

/** Between these w, Eq. 4.5 leaves h rising steadily from 0 to 1. */
const [LEAST_BEND, GREATEST_BEND] = [-12, 4];
/** From this w on it stays positive, which is all that the paper asks. */
const LEAST_POSITIVE_BEND = -16;

/** The w of Eq. 4.5 for each side. With s = ½ at the centre it is the paper's (2 − 4m) / ((1 − m) m²). */
function bends(mesh: DomainMesh, frames: SideFrame[], sweepOf: (frame: SideFrame) => Sweep): number[] {
  const uv = Float64Array.from(planeCentroid(mesh.domain.polygon!));
  let atCenter: number[] = [];
  Block.each(1, (block) => (atCenter = wachspressDistances(frames)(block, uv).map(({ data }) => data[0])));
  return atCenter.map((m, i) => {
    const [s] = sweepFields({ ...mesh, uv }, frames[i], sweepOf(frames[i])).s;
    return (0.5 - m) / ((1 - s) * s * (1 - m) * m * m);
  });
}

/** Eq. 4.5: h (1 + (1 − s) s (1 − h) h w) */
const bent = (s: Dual, h: Dual, w: number): Dual =>
  h.times(s.complement().times(s).times(h.complement()).times(h).scaled(w, 1));

@injectable()
export class Wachspress implements Parameterization<typeof settings> {
  readonly id = "wachspress";
  readonly label = "Wachspress";
  readonly help =
    "h from Wachspress coordinates. With the radial sweep, s is their ratio along the side as well.";
  readonly conditions = ["unit-range", "side-ends", "far-sides", "matched-sides"] as const;
  readonly settings = settings;
  readonly version = 2;
  readonly migrations = { 1: (stored: StoredSettings) => ({ ...stored, monotone: true }) };

  fields(
    mesh: DomainMesh,
    { sweep, centered, monotone = true }: SettingValues<typeof settings>,
    task: Task,
  ): Fields {
    const frames = sideFrames(mesh, this.id);
    const distances = wachspressDistances(frames);
    const wanted = centered ? bends(mesh, frames, LINE_SWEEPS[sweep]) : [];
    const w = wanted.map((bend) =>
      monotone ? clamp(bend, LEAST_BEND, GREATEST_BEND) : bend < LEAST_POSITIVE_BEND ? 0 : bend,
    );
    const limited = w.flatMap((bend, i) => (bend === wanted[i] ? [] : [i + 1]));
    if (limited.length > 0)
      task.warn(
        monotone
          ? `h is only partly centred on side ${limited.join(", ")}: any further, and it would fold`
          : `h is not centred on side ${limited.join(", ")}, where it could turn negative`,
      );
    return polygonFields(mesh, frames, LINE_SWEEPS[sweep], (block, sides) =>
      distances(block, mesh.uv).map((h, i) =>
        centered ? bent(block.load(sides[i].s, sides[i].gradS), h, w[i]) : h,
      ),
    );
  }
}
