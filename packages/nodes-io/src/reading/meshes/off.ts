import { defineReader } from "@ribbonflow/registry";
import { quoted } from "@ribbonflow/registry/reading";
import { asUtf8, Lines } from "./lines";
import { isVertexAmong, normalizedColors, Polygons } from "./polygons";

/** The shortest lines are "0 0 0" and "3 0 1 2". */
const [VERTEX_BYTES, FACE_BYTES] = [6, 8];

/** The letters before OFF, which say what each vertex has. The keyword is optional, and the counts may touch it. */
function prefixOf(lines: Lines): string {
  const start = lines.at;
  const word = lines.word('the keyword "OFF"');
  const [keyword = "", prefix = ""] = /^((?:ST)?C?N?)OFF/i.exec(word) ?? [];
  if (!keyword && !/^\d/.test(word))
    lines.fail(`expected "OFF" with three coordinates, but found ${quoted(word)}`);
  lines.at = start + keyword.length;
  if (!lines.hasWord()) lines.next();
  if (lines.bytes[lines.at] === "B".charCodeAt(0))
    lines.fail("binary OFF is not read", "Export it as text, or as PLY.");
  return prefix.toUpperCase();
}

/** Keeps three or four numbers as the colour of one of `count` items. */
function withColor(
  colors: Float64Array | undefined,
  count: number,
  item: number,
  given: number[],
): Float64Array | undefined {
  if (given.length !== 3 && given.length !== 4) return colors;
  const all = colors ?? new Float64Array(4 * count).fill(NaN);
  all.set(given, 4 * item);
  return all;
}

export const offReader = defineReader({
  id: "off",
  help: "An OFF mesh, with the colours of its vertices and faces.",
  content: "mesh",
  extensions: [".off"],
  read(file, { warn }) {
    const lines: Lines = new Lines(asUtf8(file.bytes));
    if (!lines.next()) lines.fail("it is empty", "Save or copy it again.");
    const prefix = prefixOf(lines);
    const [vertexCount, faceCount] = [
      lines.count("vertices", VERTEX_BYTES),
      lines.count("faces", FACE_BYTES),
    ];
    const [positions, polygons] = [new Float64Array(3 * vertexCount), new Polygons()];
    let [colors, faceColors, width]: [Float64Array?, Float64Array?, number?] = [];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      lines.expect("vertex", vertex, vertexCount);
      for (let axis = 0; axis < 3; axis++) positions[3 * vertex + axis] = lines.number("a coordinate");
      const rest = lines.numbers("a colour");
      // A face that is read as a vertex shows here.
      if (rest.length !== (width ??= rest.length) && !prefix.includes("C"))
        lines.fail(
          `vertex ${vertex + 1} has ${3 + rest.length} numbers, and the first has ${3 + width}`,
          "Check this line, and the count of vertices.",
        );
      if (prefix.includes("C"))
        colors = withColor(
          colors,
          vertexCount,
          vertex,
          rest.slice(prefix.includes("N") ? 3 : 0, prefix.includes("ST") ? -2 : undefined),
        );
    }
    for (let face = 0; face < faceCount; face++) {
      lines.expect("face", face, faceCount);
      const size = lines.number("a face's count of vertices");
      if (!Number.isInteger(size) || size < 3)
        lines.fail(`a face cannot have ${size} vertices`, "Check this line, and the count of vertices.");
      for (let k = 0; k < size; k++) {
        const vertex = lines.number("a vertex of the face");
        if (!isVertexAmong(vertexCount, vertex))
          lines.fail(`there is no vertex ${vertex}: they run from 0 to ${vertexCount - 1}`);
        polygons.corners.push(vertex);
      }
      polygons.sizes.push(size);
      if (lines.hasWord()) faceColors = withColor(faceColors, faceCount, face, lines.numbers("a colour"));
    }
    if (lines.next())
      warn(`${file.path}: ${lines.place}: ignored the rest of the file, which no count includes`);
    return polygons.mesh(file, positions, () => ({
      ...(colors && { colors: normalizedColors(colors) }),
      ...(faceColors && { faceColors: polygons.colorsOfTriangles(normalizedColors(faceColors)) }),
    }));
  },
});
