// A range makes a family of surfaces where a graph otherwise makes one.
import { FailedItem } from "@ribbonflow/engine";
import { largest, sum } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { OutputFile, Report, SideOfPatch } from "@ribbonflow/registry";

export const succeeded = <T>(items: readonly (T | FailedItem)[]): T[] =>
  items.filter((item): item is T => !(item instanceof FailedItem));

/** `patch.obj` becomes `patch-1.obj`, `patch-2.obj` and so on. */
export const memberPath = (path: string, index: number, count: number): string =>
  count === 1
    ? path
    : path.replace(/(\.[a-z]+\.json|\.[^./\\]+)?$/i, (extension) => `-${index + 1}${extension}`);

/** A member that failed leaves its number out. Files that a plugin's node has named apart keep their names. */
export function numberedFiles(files: readonly (OutputFile | FailedItem)[]): OutputFile[] {
  const made = succeeded(files);
  if (new Set(made.map(({ path }) => path)).size > 1) return made;
  return files.flatMap((file, i) =>
    file instanceof FailedItem ? [] : { ...file, path: memberPath(file.path, i, files.length) },
  );
}

/** The worst errors and the totals of all members, whose patches are numbered through. */
export function familyReport(members: readonly Report[]): Report | undefined {
  if (members.length <= 1) return members[0];
  const across = (join: (values: number[]) => number, ...names: (keyof Report)[]): object =>
    Object.fromEntries(
      names
        .filter((name) => members.every((member) => member[name] !== undefined))
        .map((name) => [name, join(members.map((member) => member[name] as number))]),
    );
  const inFamily = <Side extends SideOfPatch>(side: Side, member: number): Side => ({
    ...side,
    patch: side.patch + sum(members.slice(0, member).map(({ patches }) => patches)),
  });
  return {
    ...across(
      sum,
      "vertices",
      "triangles",
      "patches",
      "exactFaces",
      "folds",
      "intersections",
      "area",
      "volume",
    ),
    ...across(largest, "gap", "tangent", "curvature"),
    sides: members.flatMap(({ sides }, i) => sides.map((side) => inFamily(side, i))),
    seams: members
      .flatMap(({ seams }, i) =>
        seams.map((seam) => ({ ...seam, sides: seam.sides.map((side) => inFamily(side, i)) })),
      )
      .sort((a, b) => b.tangent - a.tangent),
    details: { members },
  } as unknown as Report;
}

/** The members' meshes, one after the other. */
export function familyMesh(members: readonly TriangleMesh[]): TriangleMesh | undefined {
  if (members.length <= 1) return members[0];
  const lengthOf = (part: keyof TriangleMesh): number => sum(members.map((member) => member[part].length));
  const positions = new Float64Array(lengthOf("positions"));
  const normals = new Float64Array(positions.length);
  const triangles = new Uint32Array(lengthOf("triangles"));
  let [vertices, corners] = [0, 0];
  for (const member of members) {
    positions.set(member.positions, 3 * vertices);
    normals.set(member.normals, 3 * vertices);
    triangles.set(
      member.triangles.map((vertex) => vertex + vertices),
      corners,
    );
    vertices += member.positions.length / 3;
    corners += member.triangles.length;
  }
  return { positions, normals, triangles };
}
