import { curveListing, curvesType, type Inspector, type Item } from "@ribbonflow/registry";
import { fanOf, modelView, weldedIn } from "../patchwork/figures";
import { faceName, networkType, rimOf, type Face } from "./network";

export const networkInventory: Inspector = (values) => {
  const [[network], [curves]] = [values(networkType), values(curvesType)];
  if (!network || !curves) return undefined;
  const { links, holes } = network;
  const curvesOf = (face: Face): number[] => [...new Set(face.map(({ edge }) => links[edge].source + 1))];
  // A face that failed has no patch, so the two are matched by name.
  const surface = weldedIn(values);
  const names = (surface?.details?.faces ?? []) as string[];
  const patches = new Map(names.map((name, index) => [name, surface!.patches[index]]));
  const faces = network.faces.map((face, index): Item => ({
    number: index + 1,
    facts: {
      curves: curvesOf(face),
      holes: holes?.[index].length ? curvesOf(holes[index].flat()) : undefined,
    },
    skin: patches.get(faceName(network, index)) ?? fanOf(rimOf(links, face)),
  }));
  return {
    kind: "network",
    view: modelView(values),
    listings: [{ noun: "face", plural: "faces", items: faces }, curveListing(curves)],
  };
};
