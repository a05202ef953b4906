import { defineNode, setting } from "@ribbonflow/engine";
import { listed, numbered, placeName } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { FAIR_SCHEME, surfaceType, type Surface } from "@ribbonflow/registry";
import { withMeshes } from "../patchwork/weld";
import { causeOf, cutsOf, type Cause, type Cut } from "./cuts";
import { ironed } from "./ironing";
import { parted } from "./parting";

type Warn = (message: string) => void;

/** The weld copies each patch, but keeps its arrays, so a drag irons only those that changed. */
const results = new WeakMap<Float64Array, TriangleMesh | undefined>();

function ironedSurface(surface: Surface, warn: Warn): Surface {
  const smooth = new Map<number, TriangleMesh>();
  surface.patches.forEach((patch, index) => {
    if (patch.blend?.scheme !== FAIR_SCHEME) return;
    if (!results.has(patch.positions)) results.set(patch.positions, ironed(patch));
    if (results.get(patch.positions)) smooth.set(index, results.get(patch.positions)!);
  });
  if (smooth.size === 0) return surface;
  warn(
    `ironed a small fold out of ${numbered("patch", [...smooth.keys()], "patches")}, where the surface is not fair. Look for a sharp or twisted corner there, or divide the face with a curve.`,
  );
  return withMeshes(surface, smooth);
}

const CAUSES: Record<Cause, string> = {
  linked: "their curves are linked like a chain, so any two faces on them would",
  pierced: "a curve of one is drawn through the other",
  bulging: "one bulges through the other, and could not be bent aside",
};

const MOST_NAMED = 3;

function cutWarning(surface: Surface, cut: Cut): string {
  const names = surface.details?.faces as readonly string[] | undefined;
  const [first, second] = cut.sides.map(({ patch }) => names?.[patch] ?? `patch ${patch + 1}`);
  return `${first}, and ${second}, cut each other near ${placeName(cut.place)}: ${CAUSES[causeOf(surface, cut)]}. Move the curves apart there, or leave one face out with network.remove.`;
}

function partedSurface(given: Surface, warn: Warn): Surface {
  const { surface, bent } = parted(given);
  if (bent.length > 0)
    warn(
      `bent ${numbered("patch", bent, "patches")} aside, so as not to cut another. Set iron.parting=false to keep the fairest shape.`,
    );
  const cuts = cutsOf(surface);
  for (const cut of cuts.slice(0, MOST_NAMED)) warn(cutWarning(surface, cut));
  const others = cuts.slice(MOST_NAMED).map(({ sides }) => sides.map(({ patch }) => patch + 1).join(" | "));
  if (others.length > 0) warn(`so do the faces ${listed(others)}.`);
  return surface;
}

export const ironNode = defineNode({
  type: "ribbonflow.iron",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, parting: false }) },
  label: "Iron",
  category: "Models",
  help: "Takes any small folds out of a model's fair patches, and parts those that cut each other. The curves stay.",
  inputs: { surface: { type: surfaceType, help: "A welded model." } },
  outputs: { surface: { type: surfaceType, help: "The very same, unless it had folds or cuts." } },
  settings: {
    parting: setting.boolean({
      default: true,
      help: "Bend a fair patch aside where it cuts another, and name the faces that cannot be parted.",
    }),
  },
  compute({ inputs, settings, warn }) {
    const surface = ironedSurface(inputs.surface, warn);
    return { surface: settings.parting ? partedSurface(surface, warn) : surface };
  },
});
