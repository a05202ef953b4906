import { centroid } from "@ribbonflow/geometry";
import { fatesOf, openingType, partType, type Inspector } from "@ribbonflow/registry";
import { partView } from "@ribbonflow/registry/drawing";
import { asMesh } from "./rims-node";

export const meshInventory: Inspector = (values) => {
  const [part] = values(partType);
  if (!part?.isMesh) return undefined;
  const { name, mesh, rims, faults } = asMesh(part);
  const fates = fatesOf(values(openingType));
  const items = rims.map(({ corners, length, width }, index) => {
    const points = corners.map(({ point }) => point);
    return {
      number: index + 1,
      facts: {
        edges: corners.length,
        length,
        width,
        at: centroid(points),
        fill: fates.get(index + 1) ?? "left open",
      },
      line: [...points, points[0]],
    };
  });
  return {
    kind: "mesh",
    facts: { name, vertices: mesh.positions.length / 3, triangles: mesh.triangles.length / 3, ...faults },
    view: partView(part),
    backdrop: mesh,
    listings: [{ noun: "loop", plural: "loops", prefix: "L", items }],
    advice:
      rims.length > 0
        ? "To fill only some loops, give their numbers to --loops, or a width to openings.largest."
        : undefined,
  };
};
