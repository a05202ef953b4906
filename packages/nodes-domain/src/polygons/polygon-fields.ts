import { setting, type Setting } from "@ribbonflow/engine";
import type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
import { Block, type Dual } from "@ribbonflow/geometry";
import type { Fields } from "@ribbonflow/registry";
import type { LINE_SWEEPS } from "./line-families";
import type { SideFrame } from "./side-frame";
import { sweepFields, type Sweep } from "./sweep";

type SweepName = keyof typeof LINE_SWEEPS;

export const sweepSetting = (initial: SweepName): Setting<SweepName> =>
  setting.choice({
    options: ["bilinear", "radial", "central"],
    default: initial,
    help: "The line sweep that gives s.",
  });

/** Each side's s and h by a sweep. `distances` may put another h in the place of the sweep's own. */
export function polygonFields(
  mesh: DomainMesh,
  frames: readonly SideFrame[],
  sweepOf: (frame: SideFrame) => Sweep,
  distances?: (block: Block, sides: readonly SideFields[]) => Dual[],
): Fields {
  const sides = frames.map((frame) => sweepFields(mesh, frame, sweepOf(frame)));
  if (distances)
    Block.each(mesh.uv.length / 2, (block) =>
      distances(block, sides).forEach((h, i) => h.store(sides[i].h, sides[i].gradH)),
    );
  // A side's own vertices know their parameters without rounding.
  mesh.loops[0].forEach(({ vertices, s }, i) =>
    vertices.forEach((vertex, k) => {
      sides[i].s[vertex] = s[k];
      sides[i].h[vertex] = 0;
    }),
  );
  return [sides];
}
