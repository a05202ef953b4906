import { groupBy } from "@ribbonflow/geometry";
import type { LoopFencer } from "@ribbonflow/registry";
import { curveOf, curvesName, startOf, type Face, type Network } from "./network";

/** The faces that touch no other. */
export function loneFaces({ links, faces }: Pick<Network, "links" | "faces">): Set<Face> {
  const corners = groupBy(faces.flat(), (use) => startOf(links, use));
  return new Set(faces.filter((face) => face.every((use) => corners.get(startOf(links, use))!.length === 1)));
}

export function doubtfulHole(links: Network["links"], guest: Face, host: Face, isHole: boolean): string {
  const [inner, outer] = [guest, host].map((loop) =>
    curvesName(
      links,
      loop.map(({ edge }) => edge),
    ),
  );
  return (
    `the loop of ${inner} lies within that of ${outer}, but well off its patch. ` +
    (isHole
      ? "It is taken for a hole; to fill it apart, set network.holes=none."
      : "It is filled apart; to make it a hole, set network.holes=all.")
  );
}

/** For traced faces: the network in which each lone loop that lies within a face, and near it, is a hole in that face. */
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
  for (const [face, { host, isDoubtful }] of rule === "auto" ? guests : [])
    if (isDoubtful) warn(doubtfulHole(links, faces[face], faces[host], hosts.has(face)));
  const kept = [...faces.keys()].filter((face) => !hosts.has(face));
  const holesIn = groupBy(hosts.keys(), (hole) => hosts.get(hole)!);
  return {
    ...network,
    faces: kept.map((face) => faces[face]),
    holes: kept.map((face) => (holesIn.get(face) ?? []).map((hole) => faces[hole])),
  };
}
