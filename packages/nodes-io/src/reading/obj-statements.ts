import { InputError, type Vec3 } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { quoted } from "@ribbonflow/registry/reading";
import type { Tokens } from "./tokens";

/** Textures, normals, groups and materials, none of which bears on the shape. */
const HARMLESS = /^(vt|vn|vp|g|o|s|p|mg|mtllib|usemtl|maplib|usemap|lod|ctech|stech|end)$/;

const HINT = "Complete that line, or export the file again.";

export interface ObjContents {
  readonly points: Vec3[];
  /** Each face or polyline lists its points by index from 0. */
  readonly elements: number[][];
}

class ObjParser implements ObjContents {
  readonly points: Vec3[] = [];
  readonly elements: number[][] = [];
  /** An element may come before its vertices, so the highest index is checked at the end. */
  private highest = { index: -1, place: "" };

  constructor(
    private readonly tokens: Tokens,
    private readonly wanted: "f" | "l",
  ) {
    while (tokens.nextLine()) this.statement(tokens.word("a keyword").toLowerCase());
    const { index, place } = this.highest;
    if (index >= this.points.length)
      throw new InputError(
        `${place}: there is no vertex ${index + 1}: the file has ${this.points.length}`,
        "Check that the file is complete.",
      );
  }

  private statement(keyword: string): void {
    const { tokens, wanted } = this;
    if (keyword === "v") {
      if (tokens.remaining < 3)
        tokens.fail(`a vertex needs 3 coordinates, and this has ${tokens.remaining}`, HINT);
      this.points.push(tokens.point("a vertex"));
    } else if (keyword === wanted) this.element();
    else if (keyword === "f" || keyword === "l")
      tokens.unused(keyword === "f" ? "the faces" : "the polylines");
    else if (keyword === "t") tokens.unused("the crease tags and other subdivision tags");
    else if (/^(cstype|curv2?|surf)$/.test(keyword))
      tokens.fail(
        "free-form curves and surfaces cannot be read from OBJ",
        "Export curves as polylines, or export STEP.",
      );
    else if (!HARMLESS.test(keyword)) tokens.unused("lines that start with an unknown word");
  }

  private element(): void {
    const { tokens, elements, wanted } = this;
    const least = wanted === "f" ? 3 : 2;
    if (tokens.remaining < least)
      tokens.fail(`it needs ${least} or more vertices, and lists ${tokens.remaining}`, HINT);
    checkLimit(elements.length + 1, "faces", tokens.place);
    if (wanted === "f") checkLimit(tokens.remaining, "sides in a loop", tokens.place);
    elements.push(tokens.restOfLine().map((word) => this.index(word)));
  }

  /** The first part of `v/vt/vn`: from 1, or backwards from the latest vertex. */
  private index(word: string): number {
    const number = Number(/^[-+]?\d+(?=\/|$)/.exec(word)?.[0]);
    const index = number < 0 ? this.points.length + number : number - 1;
    if (!(index >= 0))
      this.tokens.fail(`${quoted(word)} names no vertex`, "Vertices count from 1, or back from −1.");
    if (index > this.highest.index) this.highest = { index, place: this.tokens.place };
    return index;
  }
}

/** The vertices of an OBJ file, with either its faces or its polylines. */
export const readObj = (tokens: Tokens, wanted: "f" | "l"): ObjContents => new ObjParser(tokens, wanted);
