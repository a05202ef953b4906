import { groupBy } from "@ribbonflow/geometry";
import type { LoopFencer } from "@ribbonflow/registry";
import { curveOf, curvesName, startOf, type Face, type Network } from "./network";

/** The faces that touch no other. */
export function loneFaces({ links, faces }: Network): Set<Face> {
  const corners = groupBy(faces.flat(), (use) => startOf(links, use));
  return new Set(faces.filter((face) => face.every((use) => corners.get(startOf(links, use))!.length === 1)));
}

/** The network in which each lone loop that lies within a face, and near it, is a hole in that face. */
export function withHoles(
  fencer: LoopFencer,
  network: Network,
  rule: "auto" | "all",
  warn: (message: string) => void,
): Network {
  const { links, faces } = network;
  const lone = loneFaces(network);
  if (lone.size === 0 || faces.length < 2) return network;
  const guests = fencer.guests(
    faces.map((face) => face.map((use) => curveOf(links, use))),
    [...faces.keys()].filter((face) => lone.has(faces[face])),
    rule === "all",
  );
  const hosts = new Map(
    [...guests].filter(([, { isHole }]) => isHole).map(([face, { host }]) => [face, host]),
  );
  const nameOf = (face: number): string =>
    curvesName(
      links,
      faces[face].map(({ edge }) => edge),
    );
  for (const [face, nested] of rule === "auto" ? guests : [])
    if (nested.isDoubtful)
      warn(
        `the loop of ${nameOf(face)} lies within that of ${nameOf(nested.host)}, but well off its patch. ` +
          (hosts.has(face)
            ? "It is taken for a hole; to fill it apart, set network.holes=none."
            : "It is filled apart; to make it a hole, set network.holes=all."),
      );
  const kept = [...faces.keys()].filter((face) => !hosts.has(face));
  const holesIn = groupBy(hosts.keys(), (hole) => hosts.get(hole)!);
  return {
    ...network,
    faces: kept.map((face) => faces[face]),
    holes: kept.map((face) => (holesIn.get(face) ?? []).map((hole) => faces[hole])),
  };
}
