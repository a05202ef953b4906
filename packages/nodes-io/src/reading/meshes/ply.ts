import { InputError } from "@ribbonflow/geometry";
import { defineReader } from "@ribbonflow/registry";
import { asUtf8, Lines } from "./lines";
import { openPly, type Element, type Values } from "./ply-elements";
import { isVertexAmong, normalizedColors, Polygons } from "./polygons";

const AXES = ["x", "y", "z"];
const CHANNELS = [
  /^(diffuse_)?(red|r)$/,
  /^(diffuse_)?(green|g)$/,
  /^(diffuse_)?(blue|b)$/,
  /^(diffuse_)?(alpha|a)$/,
];
const INDICES = /^vertex_ind(ices|ex)$/;
const TEXTURES = /^(texcoord|texture_u|s|u)$/;
/** Parts the strips within one list. */
const RESTART = -1;

/** The places and colours of an element's items. `onIndices` gets each list of vertices, for the moment only. */
function readElement(
  element: Element,
  values: Values,
  onIndices?: (indices: readonly number[]) => void,
): { positions: Float64Array; colors?: Float64Array } {
  const { name: kind, count, properties } = element;
  const axes = properties.map(({ name }) => (kind === "vertex" ? AXES.indexOf(name) : -1));
  const channels = properties.map(({ name }) => CHANNELS.findIndex((pattern) => pattern.test(name)));
  const isColored = [0, 1, 2].every((channel) => channels.includes(channel));
  const positions = new Float64Array(kind === "vertex" ? 3 * count : 0);
  const colors = new Float64Array(isColored ? 4 * count : 0).fill(NaN);
  const wanted = onIndices ? properties.findIndex(({ name }) => INDICES.test(name)) : -1;
  const indices: number[] = [];
  for (let item = 0; item < count; item++) {
    values.start(element, item);
    for (let i = 0; i < properties.length; i++) {
      const { name, scalar, counter } = properties[i];
      if (counter) {
        indices.length = 0;
        const length = values.take(counter, name, true);
        if (!Number.isInteger(length) || length < 0) values.fail(`a list cannot have ${length} entries`);
        for (let k = 0; k < length; k++) indices.push(values.take(scalar, name, i === wanted));
        if (i === wanted) onIndices!(indices);
      } else if (axes[i] >= 0) positions[3 * item + axes[i]] = values.take(scalar, name, true);
      else if (isColored && channels[i] >= 0)
        colors[4 * item + channels[i]] = values.take(scalar, name, true);
      else values.take(scalar, name, false);
    }
    values.end();
  }
  return {
    positions,
    colors: isColored ? normalizedColors(colors, properties[channels.indexOf(0)].scalar.full) : undefined,
  };
}

/** Every second triangle of a strip runs the other way. */
function trianglesOfStrips(indices: readonly number[]): number[][] {
  let start = 0;
  return indices.flatMap((vertex, i) => {
    if (vertex === RESTART) start = i + 1;
    const odd = (i - start) % 2;
    const triangle = [indices[i - 2 + odd], indices[i - 1 - odd], vertex];
    return i - start >= 2 && new Set(triangle).size === 3 ? [triangle] : [];
  });
}

export const plyReader = defineReader({
  id: "ply",
  help: "A PLY mesh, as text or binary in either byte order, with the colours of its vertices and faces.",
  content: "mesh",
  extensions: [".ply"],
  read(file, { warn }) {
    const { elements, values } = openPly(new Lines(asUtf8(file.bytes)));
    const vertices = elements.find(({ name }) => name === "vertex");
    if (
      !vertices ||
      !AXES.every((axis) => vertices.properties.some(({ name, counter }) => name === axis && !counter))
    )
      throw new InputError("its header declares no vertices with x, y and z", "Export it as a mesh.");
    const polygons = new Polygons();
    function addFace(indices: readonly number[]): void {
      if (indices.length < 3) values.fail(`a face cannot have ${indices.length} vertices`);
      for (const vertex of indices) {
        if (!isVertexAmong(vertices!.count, vertex))
          values.fail(`there is no vertex ${vertex}: they run from 0 to ${vertices!.count - 1}`);
        polygons.corners.push(vertex);
      }
      polygons.sizes.push(indices.length);
    }
    const addStrips = (indices: readonly number[]): void => trianglesOfStrips(indices).forEach(addFace);
    const read = new Map(
      elements.map((element) => {
        const onIndices =
          element.name === "face" ? addFace : element.name === "tristrips" ? addStrips : undefined;
        return [element.name, readElement(element, values, onIndices)];
      }),
    );
    const surplus = values.surplus();
    if (surplus) warn(`${file.path}: ${surplus}: ignored the rest of the file, which no count includes`);
    if (elements.some(({ properties }) => properties.some(({ name }) => TEXTURES.test(name))))
      warn(`${file.path}: ignored its texture coordinates. To keep them, export OBJ.`);
    const [{ positions, colors }, faceColors] = [read.get("vertex")!, read.get("face")?.colors];
    return polygons.mesh(file, positions, () => ({
      ...(colors && { colors }),
      ...(faceColors?.length === 4 * polygons.sizes.length && {
        faceColors: polygons.colorsOfTriangles(faceColors),
      }),
    }));
  },
});
