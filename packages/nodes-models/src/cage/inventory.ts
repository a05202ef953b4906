import { centroid } from "@ribbonflow/geometry";
import { cageType, type Inspector, type Item } from "@ribbonflow/registry";
import { fanOf, modelView } from "../patchwork/figures";
import { patchworkType } from "../patchwork/patchwork";

/** Faces and vertices have the numbers of the file, and patches those by which a scheme's `faces` picks them. */
export const cageInventory: Inspector = (values) => {
  const [cage] = values(cageType);
  if (!cage) return undefined;
  const degrees = cage.points.map(() => 0);
  for (const vertex of cage.faces.flat()) degrees[vertex]++;
  const faces = cage.faces.map((face, index): Item => {
    const corners = face.map((vertex) => cage.points[vertex]);
    return {
      number: index + 1,
      facts: { vertices: face.map((vertex) => vertex + 1), at: centroid(corners) },
      skin: fanOf(corners),
    };
  });
  const vertices = cage.points.map((point, index): Item => ({
    number: index + 1,
    facts: { faces: degrees[index], at: point },
    line: [point],
  }));
  const patches = (values(patchworkType).at(0)?.pieces ?? []).map(({ sides, name }, index) => ({
    number: index + 1,
    facts: { sides: sides.length, fills: name },
  }));
  return {
    kind: "cage",
    view: modelView(values),
    listings: [
      { noun: "face", plural: "faces", items: faces },
      { noun: "vertex", plural: "vertices", prefix: "v", items: vertices },
      { noun: "patch", plural: "patches", items: patches },
    ],
  };
};
