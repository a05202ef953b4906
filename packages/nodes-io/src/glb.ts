// One mesh needs little of glTF 2.0, and a library for all of it would take longer to load than a fill takes.
import { boundingBox, distance, lerp, sum, type Vec3 } from "@ribbonflow/geometry";
import { curvesType, defineWriter } from "@ribbonflow/registry";
import { creasedMesh } from "@ribbonflow/registry/drawing";
import { conversionOf, CONVERSION_SETTINGS } from "./glb-conversion";
import { fitsSinglePrecision } from "./writing/precision";
import { SURFACE_INPUT } from "./writing/surface-input";

const [FLOAT, UNSIGNED_INT] = [5126, 5125];
const [VERTEX_BUFFER, INDEX_BUFFER] = [34962, 34963];
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];

const MATERIAL = {
  doubleSided: true,
  pbrMetallicRoughness: { baseColorFactor: [0.55, 0.62, 0.7, 1], metallicFactor: 0.1, roughnessFactor: 0.4 },
};

const PAINTED = { ...MATERIAL, pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.8 } };

/** Mesh files hold sRGB, and glTF wants linear light. */
const linearColors = (colors: Float64Array): Float32Array =>
  new Float32Array(colors).map((value, i) =>
    i % 4 === 3 ? value : value > 0.04045 ? ((value + 0.055) / 1.055) ** 2.4 : value / 12.92,
  );

const bytesOf = (arrays: readonly ArrayBufferView[]): number => sum(arrays.map((array) => array.byteLength));

interface Placed {
  readonly local: Float32Array;
  readonly transform?: { readonly translation: Vec3; readonly scale?: Vec3 };
}

/** Vertices have single precision but nodes have double, so a remote part's place goes into its node. */
function placed(positions: Float64Array): Placed {
  if (fitsSinglePrecision(positions)) return { local: new Float32Array(positions) };
  const { low, high } = boundingBox(positions);
  const translation = lerp(low, high, 0.5);
  const centred = positions.map((value, i) => value - translation[i % 3]);
  const size = distance(low, high);
  if (fitsSinglePrecision(centred) || size === 0)
    return { local: new Float32Array(centred), transform: { translation } };
  return {
    local: new Float32Array(centred.map((value) => value / size)),
    transform: { translation, scale: [size, size, size] },
  };
}

/** glTF refuses the zero normal of a singular point. */
function unitNormals(normals: Float64Array): Float32Array {
  const result = new Float32Array(normals);
  for (let i = 0; i < result.length; i += 3)
    if (result[i] === 0 && result[i + 1] === 0 && result[i + 2] === 0) result[i + 2] = 1;
  return result;
}

function container(json: object, arrays: readonly (Float32Array | Uint32Array)[]): Uint8Array {
  const text = JSON.stringify(json);
  const chunk = new TextEncoder().encode(text.padEnd(4 * Math.ceil(text.length / 4)));
  const binaryLength = bytesOf(arrays);
  const bytes = new Uint8Array(28 + chunk.length + binaryLength);
  const header = Uint32Array.of(MAGIC, 2, bytes.length, chunk.length, JSON_CHUNK);
  let at = 0;
  for (const part of [header, chunk, Uint32Array.of(binaryLength, BINARY_CHUNK), ...arrays]) {
    bytes.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += part.byteLength;
  }
  return bytes;
}

export const glbWriter = defineWriter({
  id: "glb",
  label: "Write GLB",
  help: "A binary glTF mesh with the surface's own normals. Where the unit is known, a parent node converts it to metres with +Y up.",
  version: 2,
  migrations: { 1: (settings) => ({ ...settings, convert: false }) },
  extensions: [".glb"],
  inputs: {
    ...SURFACE_INPUT,
    curves: { type: curvesType, optional: true, help: "What it was built from. Only their unit is used." },
  },
  settings: CONVERSION_SETTINGS,
  write({ inputs: { surface, curves }, settings, warn }) {
    const [part, colors] = [surface.cad?.part, surface.dress?.colors];
    const conversion = conversionOf(part?.isMesh ? undefined : (part?.unit ?? curves?.unit), settings, warn);
    const mesh = creasedMesh(surface) ?? surface;
    const { local, transform } = placed(mesh.positions);
    const { low, high } = boundingBox(local);
    const arrays = [
      local,
      unitNormals(mesh.normals),
      mesh.triangles,
      ...(colors ? [linearColors(colors)] : []),
    ];
    const vectors = { componentType: FLOAT, type: "VEC3", count: local.length / 3 };
    const json = {
      asset: { version: "2.0", generator: "Ribbonflow" },
      scene: 0,
      scenes: [{ nodes: [conversion ? 1 : 0] }],
      nodes: [
        { name: "surface", mesh: 0, ...transform },
        ...(conversion ? [{ ...conversion, children: [0] }] : []),
      ],
      meshes: [
        {
          primitives: [
            {
              attributes: { POSITION: 0, NORMAL: 1, ...(colors && { COLOR_0: 3 }) },
              indices: 2,
              material: 0,
            },
          ],
        },
      ],
      materials: [colors ? PAINTED : MATERIAL],
      accessors: [
        { bufferView: 0, ...vectors, min: low, max: high },
        { bufferView: 1, ...vectors },
        { bufferView: 2, componentType: UNSIGNED_INT, type: "SCALAR", count: surface.triangles.length },
        ...(colors ? [{ bufferView: 3, ...vectors, type: "VEC4" }] : []),
      ],
      bufferViews: arrays.map(({ byteLength }, i) => ({
        buffer: 0,
        byteOffset: bytesOf(arrays.slice(0, i)),
        byteLength,
        target: i === 2 ? INDEX_BUFFER : VERTEX_BUFFER,
      })),
      buffers: [{ byteLength: bytesOf(arrays) }],
    };
    return container(json, arrays);
  },
});
