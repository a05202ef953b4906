import { InputError, memoize } from "@ribbonflow/geometry";
import { edgeRings } from "@ribbonflow/geometry/meshes";
import { defineReader, type CornerValues, type ObjStatement, type Reader } from "@ribbonflow/registry";
import { quoted } from "@ribbonflow/registry/reading";
import { asUtf8, Lines } from "./lines";
import { normalizedColors, Polygons } from "./polygons";

/** Nobody models a cage of more faces than this from triangles alone, and leaves it open. */
const LARGEST_CAGE = 1000;
const KEPT = /^(mtllib|usemtl|g|o|s)$/;
const NONE = -1;

/** The lines `v`, `vt` or `vn`, and the entry that each corner names. */
class List {
  /** entries × 3 */
  readonly values: number[] = [];
  /** A face may come before its entries, so the highest index is checked at the end. */
  private highest = NONE;
  private place = "";

  constructor(
    private readonly lines: Lines,
    private readonly noun: string,
    readonly indices: number[] = [],
  ) {}

  /** The first `least` numbers must be there. Programs write NaN for the normal of a triangle with no area. */
  add(least: number, takesNaN = false): void {
    const { lines, noun } = this;
    for (let i = 0; i < 3; i++)
      this.values.push(
        (i >= least && !lines.hasWord()) || (takesNaN && lines.takeNaN()) ? 0 : lines.number(noun),
      );
  }

  /** From 1, or backwards from the latest entry. */
  name(corner: number): void {
    const { lines, noun, values, indices } = this;
    const given = lines.number(noun, true);
    const index = given < 0 ? values.length / 3 + given : given - 1;
    if (!(Number.isInteger(index) && index >= 0))
      lines.fail(`${given} names no ${noun.slice(2)}`, "They count from 1, or back from −1.");
    if (index > this.highest && 3 * index >= values.length) [this.highest, this.place] = [index, lines.place];
    while (indices.length < corner) indices.push(NONE);
    indices.push(index);
  }

  /** Where a corner names an entry that the file lacks. */
  get fault(): string | undefined {
    const { highest, place, noun, values } = this;
    return 3 * highest >= values.length
      ? `${place}: there is no ${noun.slice(2)} ${highest + 1}: the file has ${values.length / 3}`
      : undefined;
  }

  at(places: Uint32Array): CornerValues | undefined {
    if (this.indices.length === 0 || this.fault) return undefined;
    return {
      values: Float64Array.from(this.values),
      indices: new Int32Array(places).map((place) => this.indices[place] ?? NONE),
    };
  }
}

class ObjMesh {
  readonly polygons = new Polygons();
  readonly vertices: List;
  readonly textures: List;
  readonly normals: List;
  readonly colors: number[] = [];
  readonly statements: ObjStatement[] = [];
  hasTags = false;
  /** Where each keyword that means nothing to a mesh first stands. */
  readonly ignored = new Map<string, string>();

  /** `isSkimmed` passes over all coordinates, which are most of the work. */
  constructor(lines: Lines, isSkimmed = false) {
    const { corners, sizes } = this.polygons;
    this.vertices = new List(lines, "a vertex", corners);
    this.textures = new List(lines, "a texture coordinate");
    this.normals = new List(lines, "a normal");
    const lists = new Map(Object.entries({ v: this.vertices, vt: this.textures, vn: this.normals }));
    while (lines.next()) {
      const start = lines.at;
      const keyword = lines.word("a keyword").toLowerCase();
      this.hasTags ||= keyword === "t";
      if (isSkimmed && keyword !== "f") lists.get(keyword)?.values.push(0, 0, 0);
      else if (keyword === "v") this.vertex(lines);
      else if (keyword === "f") this.face(lines);
      else if (keyword === "vt") this.textures.add(1);
      else if (keyword === "vn") this.normals.add(3, true);
      else if (KEPT.test(keyword))
        this.statements.push({
          keyword,
          line: Uint8Array.from(lines.bytes.subarray(start, lines.rest())),
          after: corners.length - 2 * sizes.length,
        });
      else if (!this.ignored.has(keyword) && this.ignored.size < 3) this.ignored.set(keyword, lines.place);
    }
    if (this.vertices.fault) throw new InputError(this.vertices.fault, "Check that the file is complete.");
  }

  get isOfTriangles(): boolean {
    return this.polygons.corners.length === 3 * this.polygons.sizes.length;
  }

  get isLarge(): boolean {
    return this.polygons.sizes.length > LARGEST_CAGE;
  }

  get isOpen(): boolean {
    const { polygons, vertices } = this;
    const triangles = polygons
      .triangulate(Float64Array.from(vertices.values))
      .map((place) => polygons.corners[place]);
    return edgeRings(triangles, vertices.values.length / 3).some((next, edge) => next === edge);
  }

  private vertex(lines: Lines): void {
    this.vertices.add(3);
    const color = lines.hasWord() ? lines.numbers("a colour") : undefined;
    if (!color || color.length < 3) return;
    while (3 * (this.colors.length + 4) < 4 * this.vertices.values.length) this.colors.push(NaN);
    this.colors.push(color[0], color[1], color[2], color[3] ?? NaN);
  }

  private face(lines: Lines): void {
    const { corners, sizes } = this.polygons;
    const first = corners.length;
    for (let corner = first; lines.hasWord(); corner++) {
      this.vertices.name(corner);
      if (lines.takeSlash() && !lines.isAtEnd()) this.textures.name(corner);
      if (lines.takeSlash() && !lines.isAtEnd()) this.normals.name(corner);
    }
    if (corners.length - first < 3)
      lines.fail(
        `a face needs 3 or more vertices, and this lists ${corners.length - first}`,
        "Complete that line, or export the file again.",
      );
    sizes.push(corners.length - first);
  }
}

/** Nothing for a file that is at fault: whichever reader gets it says why. */
function skimmed(bytes: Uint8Array): ObjMesh | undefined {
  try {
    return new ObjMesh(new Lines(asUtf8(bytes)), true);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** By the three marks of a scan. With two of them a file could be either, unless it has the tags of subdivision. */
const readingOf = memoize((bytes: Uint8Array): "mesh" | "either" | "cage" => {
  const obj = skimmed(bytes);
  if (!obj?.polygons.sizes.length) return "cage";
  const marks = Number(obj.isLarge) + Number(obj.isOfTriangles) + Number(obj.isOpen);
  return marks === 3 ? "mesh" : marks === 2 && !obj.hasTags ? "either" : "cage";
});

export const objMeshReader = defineReader({
  id: "obj-mesh",
  help: "An open Wavefront OBJ file of over 1,000 faces, all triangles, as a mesh with its colours, textures and materials.",
  content: "mesh",
  extensions: [".obj"],
  recognizes: ({ bytes }) => readingOf(bytes) === "mesh",
  otherwise: "cage",
  read(file, { warn, settings }) {
    const { polygons, vertices, textures, normals, colors, statements, ignored } = new ObjMesh(
      new Lines(asUtf8(file.bytes)),
    );
    for (const [keyword, place] of ignored)
      warn(`${file.path}: ${place}: ignored the lines that start with ${quoted(keyword)}`);
    for (const { fault } of [textures, normals])
      if (fault) warn(`${file.path}: ${fault}. They are all ignored.`);
    const positions = Float64Array.from(vertices.values);
    const painted =
      colors.length > 0 && new Float64Array((4 * positions.length) / 3).map((_, i) => colors[i] ?? NaN);
    const mesh = polygons.mesh(file, positions, (places) => ({
      ...(painted && { colors: normalizedColors(painted) }),
      textures: textures.at(places),
      cornerNormals: normals.at(places),
      statements,
    }));
    const note = `${mesh.name} is read as a mesh, whose holes are filled. To subdivide it instead, add --as cage.`;
    return settings?.guessed ? { ...mesh, notes: [note] } : mesh;
  },
});

/** The reader of cages, which names the other choice where that was not the user's and the file is much like a scan. */
export const doubting = (reader: Reader): Reader => ({
  ...reader,
  read(file, task) {
    if (task.settings?.guessed && readingOf(file.bytes) !== "cage")
      task.warn(
        `${file.path} is read as a subdivision cage. To keep its faces and fill its holes, add --as mesh; --as cage confirms this reading.`,
      );
    return reader.read(file, task);
  },
});
