import { printTables, type Printable } from "@ribbonflow/geometry/kernels";
import type { Dress, Surface } from "@ribbonflow/registry";
import { fields, sideBySide } from "./columns";

/** The lines `f` of some triangles, in runs whose corners name the same lists. */
function faceTables(
  triangles: Uint32Array,
  { textures, cornerNormals }: Dress,
  from: number,
  to: number,
): Printable[] {
  const named = (indices: Int32Array | undefined, t: number): Int32Array | undefined =>
    indices && Math.min(indices[3 * t], indices[3 * t + 1], indices[3 * t + 2]) >= 0 ? indices : undefined;
  const tables: Printable[] = [];
  for (let start = from, end = from; start < to; start = end) {
    const [vt, vn] = [named(textures?.indices, start), named(cornerNormals?.indices, start)];
    while (end < to && named(textures?.indices, end) === vt && named(cornerNormals?.indices, end) === vn)
      end++;
    const lists = [triangles, vt, vn].flatMap((list) => (list ? [list.subarray(3 * start, 3 * end)] : []));
    const corner = (k: number): string => lists.map((_, i) => `{${3 * i + k}}`).join(vn && !vt ? "//" : "/");
    const values = sideBySide(end - start, ...lists).map((index) => index + 1);
    tables.push({ row: `f ${corner(0)} ${corner(1)} ${corner(2)}\n`, values });
  }
  return tables;
}

/** A mesh that was read, with every digit and with all that it wore. */
export function dressedObj({ positions, triangles }: Surface, dress: Dress): Uint8Array {
  const { colors, textures, cornerNormals, statements = [] } = dress;
  const digits = Infinity;
  const rgb = colors?.filter((_, i) => i % 4 < 3);
  const parts: Printable[] = [
    "# Ribbonflow\n",
    ...statements.flatMap(({ keyword, line }) => (keyword === "mtllib" ? [line, "\n"] : [])),
    { row: `v ${fields(rgb ? 6 : 3)}\n`, values: sideBySide(positions.length / 3, positions, rgb), digits },
  ];
  if (textures) {
    const isFlat = textures.values.every((value, i) => i % 3 < 2 || value === 0);
    const values = isFlat ? textures.values.filter((_, i) => i % 3 < 2) : textures.values;
    parts.push({ row: `vt ${fields(isFlat ? 2 : 3)}\n`, values, digits });
  }
  if (cornerNormals) parts.push({ row: `vn ${fields(3)}\n`, values: cornerNormals.values, digits });
  let written = 0;
  const faces = statements.flatMap(({ keyword, line, after }) => [
    ...faceTables(triangles, dress, written, (written = after)),
    ...(keyword === "mtllib" ? [] : [line, "\n"]),
  ]);
  return printTables(parts, faces, faceTables(triangles, dress, written, triangles.length / 3));
}
