import { defineNode, setting } from "@ribbonflow/engine";
import { curvesType, LOOP_FENCER } from "@ribbonflow/registry";
import { groupBy } from "@ribbonflow/geometry";
import { mirrorOf } from "@ribbonflow/geometry/ribbons";
import { smoothLinks } from "../mirror/smooth-across";
import { mover, movesSetting } from "../moves";
import { withRest } from "../patchwork/rest";
import { networkOf } from "./faces";
import { DEFAULT_TOLERANCE, joinNetwork, type Link } from "@ribbonflow/geometry/networks";
import { networkType } from "./network";

export const networkNode = defineNode({
  type: "ribbonflow.network",
  version: 3,
  migrations: {
    1: (stored) => ({ ...stored, holes: "none" }),
    2: (stored) => ({ ...stored, search: "traced" }),
  },
  label: "Network",
  category: "Models",
  help: "Joins curves at their ends, T-junctions and crossings, and finds their faces where the file lists none.",
  inputs: { curves: { type: curvesType, help: "In any order and direction." } },
  outputs: { network: { type: networkType, help: "Joined curves, and faces that are oriented alike." } },
  settings: {
    tolerance: setting.number({
      default: DEFAULT_TOLERANCE,
      min: 1e-12,
      max: 0.2,
      unit: "of the diagonal",
      help: "Curves that come this near to each other are joined.",
    }),
    search: setting.choice({
      default: "whole",
      options: ["whole", "traced"],
      help: "whole: weigh all loops against each other, and take the set that looks most like faces. traced: follow the order of the curves round each vertex.",
    }),
    add: setting.text({
      default: "",
      help: 'Further faces, by their curves from 1, as in "1+5+9,2+6+7". Where junctions divide curve 5, 5.2 is its second piece.',
    }),
    remove: setting.text({ default: "", help: "Faces to leave open, named in the same way." }),
    holes: setting.choice({
      default: "auto",
      options: ["auto", "all", "none"],
      help: "Which loops within a face are holes in it, where the file lists no faces. auto: those that lie near its patch.",
    }),
  },
  compute: ({ inputs: { curves }, settings, warn, use }) => ({
    network: {
      ...networkOf(joinNetwork(curves, settings.tolerance), curves.faces, settings, use(LOOP_FENCER), warn),
      ...mirrorOf(curves),
    },
  }),
});

/** Pairs of keys that name the same vertex. */
function sharedEnds(links: readonly Link[]): [string, string][] {
  const ends = links.flatMap(({ curve, from, to }, i) => [
    { vertex: from, key: `${i}/0` },
    { vertex: to, key: `${i}/${curve.points.length - 1}` },
  ]);
  return [...groupBy(ends, ({ vertex }) => vertex).values()].flatMap(([first, ...others]) =>
    others.map(({ key }): [string, string] => [first.key, key]),
  );
}

export const networkEditsNode = defineNode({
  type: "ribbonflow.network-edits",
  label: "Network edits",
  category: "Models",
  help: "Moves the control points of a network. Joined ends move together, and the faces stay as they were found.",
  inputs: { network: { type: networkType, help: "Joined curves and their faces." } },
  outputs: { network: { type: networkType, help: "The same, with its points moved." } },
  settings: { displacements: movesSetting("CURVE/POINT from 0") },
  compute({ inputs: { network }, settings: { displacements }, warn }) {
    const net = { ...networkType.net(network), ...mirrorOf(network) };
    const move = mover(net, displacements, warn, sharedEnds(network.links));
    const links = network.links.map((link, i) => {
      const points = link.curve.points.map((point, j) => move(point, `${i}/${j}`));
      return points.every((point, j) => point === link.curve.points[j])
        ? link
        : { ...link, curve: { ...link.curve, points } };
    });
    return {
      network: withRest({ ...network, links: smoothLinks(links, net.mirror) }, network, displacements),
    };
  },
});
