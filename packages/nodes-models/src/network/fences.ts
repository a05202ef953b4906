import { defineNode, setting, type SettingValues, type Task } from "@ribbonflow/engine";
import { InputError, largest } from "@ribbonflow/geometry";
import { numbersSetting, pickedIndices } from "../numbers";
import { patchworkType, type Patchwork } from "../patchwork/patchwork";
import type { Moved } from "../patchwork/rest";
import { alignTangents } from "./alignment";
import { cornerDihedrals, fairDihedrals, kinkedLinks, sharpLinks } from "./creases";
import { fadingCreases } from "./fading-creases";
import { fairBorders, type FairBorders } from "./fair-borders";
import { fairPlanes, type FairPlanes } from "./fair-planes";
import { loneFaces } from "./holes-in-faces";
import { curvesName, networkType, type Network } from "./network";
import { borderOf, networkPatchwork } from "./network-patchwork";
import { tangentPlanes } from "./tangent-planes";

export { networkPatchwork };

const settings = {
  fairing: setting.choice({
    default: "model",
    options: ["model", "curves"],
    help: "model: choose all tangent planes together, for the fairest whole, and free any face that would fold. curves: take each vertex's from its curves, and twist each fence least.",
  }),
  planes: setting.choice({
    default: "fair",
    options: ["fair", "corners"],
    help: "The tangent planes of a loop that touches no other curve: the fairest, or those of its corners, as for other faces.",
  }),
  creases: numbersSetting("Curves that are creases, besides those that the file marks."),
  smooth: numbersSetting("Curves that are never creases."),
  creaseAngle: setting.number({
    default: 30,
    min: 0,
    max: 180,
    unit: "degrees",
    help: "A curve also becomes a crease if its faces would meet at more than this angle. At 180, none does.",
  }),
  fading: setting.boolean({
    default: true,
    help: "Where the curves at a vertex lie in no one plane, make creases that fade out along them. Otherwise the vertex is left as the tip of a cone.",
  }),
  alignAngle: setting.number({
    default: 0,
    min: 0,
    max: 45,
    unit: "degrees",
    help: "Turn end tangents that miss their vertex's plane by up to this much into it. That bends the curves a little, and gives G1 there.",
  }),
};

type Settings = SettingValues<typeof settings>;

interface Plan {
  readonly patchwork: Patchwork;
  /** The creases that their angle makes, with that angle. */
  readonly sharp: ReadonlyMap<number, number>;
  readonly planes?: FairPlanes;
  readonly fair?: FairBorders;
}

function linksOfCurves({ links, details }: Network, numbers: readonly number[]): number[] {
  const picked = pickedIndices(numbers, Number(details.curves ?? links.length), "curve");
  return [...links.keys()].filter((edge) => picked.has(links[edge].source));
}

function sharpIn(
  network: Network,
  { fairing, creaseAngle }: Settings,
  marked: readonly number[],
  smooth: ReadonlySet<number>,
): Plan["sharp"] {
  if (creaseAngle === 180) return new Map();
  const dihedrals = new Map((fairing === "model" ? fairDihedrals : cornerDihedrals)(network));
  for (const edge of [...marked, ...smooth]) dihedrals.delete(edge);
  const sharp = new Map(sharpLinks(dihedrals, creaseAngle));
  if (fairing === "curves") return sharp;
  return new Map([
    ...sharp,
    ...kinkedLinks(network, dihedrals, new Set([...marked, ...sharp.keys()]), creaseAngle),
  ]);
}

/** After a move, `rest` is the plan of the network as it was. What the move does not touch is kept from it. */
async function planOf(given: Network, chosen: Settings, task: Task, rest?: Plan): Promise<Plan> {
  const { links, faces, holes = [] } = given;
  if (faces.length === 0)
    throw new InputError(
      "the curves enclose no face",
      "Close the gaps between their ends, raise network.tolerance, or name a face in network.add.",
    );
  const smooth = new Set(linksOfCurves(given, chosen.smooth));
  const bordering = new Set(faces.flat().map(({ edge }) => edge));
  const marked = [
    ...[
      ...[...links.keys()].filter((edge) => links[edge].crease),
      ...linksOfCurves(given, chosen.creases),
    ].filter((edge) => !smooth.has(edge)),
    ...holes
      .flat(2)
      .map(({ edge }) => edge)
      .filter((edge) => bordering.has(edge)),
  ];
  const sharp = rest?.fair ? rest.sharp : sharpIn(given, chosen, marked, smooth);
  if (sharp.size > 0)
    task.warn(
      `made a crease of ${curvesName(links, [...sharp.keys()])}: the ends admit no tangent plane, since the faces ` +
        `meet there at up to ${largest(sharp.values()).toFixed(1)}°. Name them in fence.smooth, or set fence.creaseAngle=180, to round them.`,
    );
  const creases = new Set([...marked, ...sharp.keys()]);
  const network =
    chosen.alignAngle > 0
      ? alignTangents(
          given,
          tangentPlanes(links, faces, (edge) => creases.has(edge)),
          chosen.alignAngle,
        )
      : given;
  const lone = chosen.planes === "fair" ? loneFaces(given) : undefined;
  if (chosen.fairing === "curves") {
    const planes = tangentPlanes(network.links, faces, (edge) => creases.has(edge));
    const borders = faces.map((face, i) => borderOf(network, i, lone?.has(face) ? undefined : planes, task));
    return { sharp, patchwork: networkPatchwork(network, creases, task, planes, borders) };
  }

  const planes = fairPlanes(network, creases, rest?.planes);
  const spared = chosen.creaseAngle === 180 ? new Set(links.keys()) : smooth;
  const fading = chosen.fading
    ? fadingCreases(
        network,
        planes,
        (edge) => creases.has(edge),
        (edge) => spared.has(edge),
      )
    : undefined;
  const fair = await fairBorders(
    network,
    fading?.planes ?? planes,
    { lone, spared, before: rest?.fair },
    task,
  );
  const freed = [...fair.trials.values()].flatMap((trial) => trial.creases);
  if (freed.length > 0)
    task.warn(
      `made a crease of ${curvesName(links, freed)}: a face would fold if it shared a tangent plane with its neighbour there. ` +
        "Name them in fence.smooth to round them all the same.",
    );
  return {
    sharp,
    planes,
    fair,
    patchwork: networkPatchwork(
      network,
      new Set([...creases, ...freed]),
      task,
      planes,
      fair.borders,
      fading?.creases,
    ),
  };
}

/** A drag does not plan the network at rest again. */
const plansAtRest = new WeakMap<Network, { key: string; plan: Plan }>();

async function patchworkOf(network: Moved<Network>, chosen: Settings, task: Task): Promise<Patchwork> {
  const [rest = network, key] = [network.rest, JSON.stringify(chosen)];
  const known =
    rest !== network && plansAtRest.get(rest)?.key === key ? plansAtRest.get(rest)!.plan : undefined;
  const plan = known ?? (await planOf(rest, chosen, rest === network ? task : { ...task, warn() {} }));
  plansAtRest.set(rest, { key, plan });
  return rest === network
    ? plan.patchwork
    : { ...(await planOf(network, chosen, task, plan)).patchwork, rest: plan.patchwork };
}

export const fencesNode = defineNode({
  type: "ribbonflow.network-fence",
  version: 4,
  migrations: {
    1: (stored) => ({ ...stored, planes: "corners" }),
    2: (stored) => ({ ...stored, fairing: "curves" }),
    3: (stored) => ({ ...stored, fading: false }),
  },
  label: "Network fences",
  category: "Models",
  help: "Gives each vertex one tangent plane and each curve one normal fence, and builds every face's ribbons in them.",
  inputs: { network: { type: networkType, help: "Joined curves and their faces." } },
  outputs: { patchwork: { type: patchworkType, help: "Ribbons that meet with G1, except at creases." } },
  settings,
  compute: async (context) => ({
    patchwork: await patchworkOf(context.inputs.network, context.settings, context),
  }),
});
