import { InputError, type Vec3 } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { parseNumber, quoted } from "@ribbonflow/registry/reading";
import { FreeFormParser, type FreeForm } from "./obj-free-form";
import type { TagParser } from "./obj-tags";
import type { Tokens } from "./tokens";

/** Textures, normals, groups and materials, none of which bears on the shape. */
const HARMLESS = /^(vt|vn|vp|g|o|s|mg|mtllib|usemtl|maplib|usemap|lod|ctech|stech)$/;
/** What describes a free-form curve or surface. */
const FREE_FORM = /^(cstype|deg|curv2?|surf|parm|end|bmat|step|trim|hole|scrv|sp|con)$/;

const HINT = "Complete that line, or export the file again.";

export interface ObjContents {
  readonly points: Vec3[];
  /** Each face or polyline lists its points by index from 0. */
  readonly elements: number[][];
  readonly freeForms: readonly FreeForm[];
  /** The vertices that `p` lines name. */
  readonly marked: readonly number[];
  /** Whether there are faces or free-form surfaces, whose vertices are no loose points. */
  readonly hasSurfaces: boolean;
  weightOf(index: number): number;
}

class ObjParser implements ObjContents {
  readonly points: Vec3[] = [];
  readonly elements: number[][] = [];
  readonly marked: number[] = [];
  hasSurfaces = false;
  private readonly freeForm: FreeFormParser;
  /** A vertex's fourth number, which is checked only if a rational curve uses it. */
  private readonly fourths = new Map<number, { word: string; place: string }>();
  /** An element may come before its vertices, so the highest index is checked at the end. */
  private highest = { index: -1, place: "" };

  constructor(
    private readonly tokens: Tokens,
    private readonly wanted: "f" | "l",
    private readonly readsAll: boolean,
    private readonly tags?: TagParser,
  ) {
    this.freeForm = new FreeFormParser(tokens, (word) => this.index(word));
    while (tokens.nextLine()) this.statement(tokens.word("a keyword").toLowerCase());
    const { index, place } = this.highest;
    if (index >= this.points.length)
      throw new InputError(
        `${place}: there is no vertex ${index + 1}: the file has ${this.points.length}`,
        "Check that the file is complete.",
      );
  }

  get freeForms(): readonly FreeForm[] {
    return this.freeForm.curves;
  }

  readonly weightOf = (index: number): number => {
    const { word = "1", place } = this.fourths.get(index) ?? {};
    const weight = parseNumber(word.replace(",", "."));
    if (!Number.isNaN(weight)) return weight;
    throw new InputError(`${place}: expected a finite number for a weight, but found ${quoted(word)}`, HINT);
  };

  private statement(keyword: string): void {
    const { tokens, wanted } = this;
    this.hasSurfaces ||= keyword === "f" || keyword === "surf";
    if (keyword === "v") {
      if (tokens.remaining < 3)
        tokens.fail(`a vertex needs 3 coordinates, and this has ${tokens.remaining}`, HINT);
      this.points.push(tokens.point("a vertex"));
      if (tokens.remaining === 1 && wanted === "l")
        this.fourths.set(this.points.length - 1, { word: tokens.word("a weight"), place: tokens.place });
    } else if (keyword === wanted) this.element();
    else if (keyword === "f" || keyword === "l")
      tokens.unused(keyword === "f" ? "the faces" : "the polylines");
    else if (keyword === "#h") this.tags?.holeMark(this.elements.length);
    else if (keyword === "t" && this.tags) this.tags.tag();
    else if (keyword === "t") tokens.unused("the crease tags and other subdivision tags");
    else if (keyword === "p") this.pointElements();
    else if (FREE_FORM.test(keyword)) {
      if (keyword === "surf") tokens.unused("the free-form surfaces");
      if (this.readsAll) this.freeForm.statement(keyword);
      else if (keyword === "curv") tokens.unused("the free-form curves");
    } else if (!HARMLESS.test(keyword)) tokens.unused("lines that start with an unknown word");
  }

  private pointElements(): void {
    if (this.readsAll) for (const word of this.tokens.restOfLine()) this.marked.push(this.index(word));
    else if (this.wanted === "l") this.tokens.unused("the points beside the polylines");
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

/** The vertices of an OBJ file, with either its faces or its polylines. `readsAll` adds free-form curves and points. */
export const readObj = (tokens: Tokens, wanted: "f" | "l", readsAll = false, tags?: TagParser): ObjContents =>
  new ObjParser(tokens, wanted, readsAll, tags);
