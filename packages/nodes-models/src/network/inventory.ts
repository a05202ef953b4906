import { sum } from "@ribbonflow/geometry";
import { DEFAULT_GAP, followChains } from "@ribbonflow/geometry/networks";
import { arcLength, type Curves } from "@ribbonflow/geometry/splines";
import { curveListing, curvesType, type Inspector, type Item } from "@ribbonflow/registry";
import { fanOf, modelView, weldedIn } from "../patchwork/figures";
import { faceName, networkType, rimOf, type Face } from "./network";

/** The separate closed loops that --loops can join, if there are several. */
function loopItems({ curves }: Curves): Item[] {
  const loops = followChains(curves, DEFAULT_GAP)?.filter(({ isClosed }) => isClosed) ?? [];
  return (loops.length > 1 ? loops : []).map(({ indices }, loop) => ({
    number: loop + 1,
    facts: { curves: indices.map((i) => i + 1), length: sum(indices.map((i) => arcLength(curves[i]))) },
  }));
}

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
  const loops = loopItems(curves);
  return {
    kind: "network",
    view: modelView(values),
    listings: [
      { noun: "face", plural: "faces", items: faces },
      ...(loops.length > 0 ? [{ noun: "loop", plural: "loops", items: loops }] : []),
      curveListing(curves),
    ],
  };
};
