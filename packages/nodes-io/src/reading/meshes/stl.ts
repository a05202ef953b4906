import { InputError } from "@ribbonflow/geometry";
import { firstAtEachPlace } from "@ribbonflow/geometry/meshes";
import { defineReader, type Dress } from "@ribbonflow/registry";
import { quoted } from "@ribbonflow/registry/reading";
import { asUtf8, CUT_SHORT, Lines } from "./lines";
import { meshFile } from "./polygons";

export const HEADER_BYTES = 80;
/** A normal and three corners in single precision, and two spare bytes. */
export const FACET_BYTES = 50;
const FIRST_FACET = HEADER_BYTES + 4;

/** triangles × 9 */
type Soup = { readonly corners: Float64Array; readonly dress: Dress };

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const claimedFacets = (bytes: Uint8Array): number => viewOf(bytes).getUint32(HEADER_BYTES, true);

/** Many binary headers start with "solid" too, so the size and the zero bytes of the count must tell. */
function isBinary(bytes: Uint8Array): boolean {
  if (bytes.length >= FIRST_FACET && bytes.length === FIRST_FACET + FACET_BYTES * claimedFacets(bytes))
    return true;
  const head = asUtf8(bytes.subarray(0, 1024));
  return head.includes(0) || !/solid|facet/i.test(new TextDecoder().decode(head));
}

function binarySoup(bytes: Uint8Array, warn: (message: string) => void): Soup {
  if (bytes.length < FIRST_FACET)
    throw new InputError(`byte ${bytes.length}: the file ends within its header`, CUT_SHORT);
  const [view, room] = [viewOf(bytes), (bytes.length - FIRST_FACET) / FACET_BYTES];
  // A program that streams its triangles cannot go back to count them.
  const count = claimedFacets(bytes) || (Number.isInteger(room) ? room : 0);
  if (count > room)
    throw new InputError(
      `byte ${HEADER_BYTES}: it claims ${count} triangles, and ends at byte ${bytes.length}, after ${Math.floor(room)}`,
      CUT_SHORT,
    );
  if (room >= count + 1)
    warn(
      `byte ${FIRST_FACET + FACET_BYTES * count}: ignored the rest of the file, which its count of ${count} triangles leaves out`,
    );
  const [corners, attributes] = [new Float64Array(9 * count), new Uint16Array(count)];
  for (let facet = 0, at = FIRST_FACET; facet < count; facet++, at += FACET_BYTES) {
    for (let i = 0; i < 9; i++)
      if (!Number.isFinite((corners[9 * facet + i] = view.getFloat32(at + 12 + 4 * i, true))))
        throw new InputError(
          `byte ${at + 12 + 4 * i}: triangle ${facet + 1} has a coordinate that is no finite number`,
          "Export the file again.",
        );
    attributes[facet] = view.getUint16(at + 48, true);
  }
  const header = Uint8Array.from(bytes.subarray(0, HEADER_BYTES));
  const isColored = attributes.some(Boolean) || new TextDecoder().decode(header).includes("COLOR=");
  return { corners, dress: isColored ? { stl: { header, attributes } } : {} };
}

/** It may hold several solids. Their normals are passed over, since the order of the corners says the same. */
function textSoup(lines: Lines): Soup {
  const corners: number[] = [];
  let [inFacet, isEnded] = [0, false];
  while (lines.next())
    while (lines.hasWord()) {
      const word = lines.word("a keyword").toLowerCase();
      isEnded = word === "endsolid" || (word === "solid" && corners.length > 0 && isEnded);
      if (word === "vertex") {
        for (let axis = 0; axis < 3; axis++) corners.push(lines.number("a coordinate"));
        inFacet++;
      } else if (word === "normal")
        for (let axis = 0; axis < 3 && lines.hasWord(); axis++) lines.word("a normal");
      else if (word === "solid" || word === "endsolid" || word === "color") lines.rest();
      else if (word === "end")
        isEnded = lines.word("a keyword").toLowerCase() === "solid" && lines.rest() > 0;
      else if (!/^(outer|(end)?(facet|loop))$/.test(word))
        lines.fail(
          `${quoted(word)} is no keyword of STL`,
          lines.rest() < lines.bytes.length ? undefined : CUT_SHORT,
        );
      if (word === "vertex" || inFacet === 0) continue;
      if (inFacet !== 3) lines.fail(`a facet needs 3 vertices, and this has ${inFacet}`);
      inFacet = 0;
    }
  if (!isEnded) lines.fail('the file ends before "endsolid"', CUT_SHORT);
  return { corners: Float64Array.from(corners), dress: {} };
}

export const stlReader = defineReader({
  id: "stl",
  help: "An STL mesh, binary or text. Corners at the same place become one vertex.",
  content: "mesh",
  extensions: [".stl"],
  read(file, task) {
    const { bytes, path } = file;
    const { corners, dress } = isBinary(bytes)
      ? binarySoup(bytes, (message) => task.warn(`${path}: ${message}`))
      : textSoup(new Lines(asUtf8(bytes)));
    const triangles = firstAtEachPlace(corners);
    let count = 0;
    for (let corner = 0; corner < triangles.length; corner++) {
      const first = triangles[corner];
      if (first === corner) corners.copyWithin(3 * count, 3 * corner, 3 * corner + 3);
      triangles[corner] = first === corner ? count++ : triangles[first];
    }
    return meshFile(file, corners.slice(0, 3 * count), triangles, dress);
  },
});
