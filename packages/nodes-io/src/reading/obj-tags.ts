/** What subdivision modellers add to an OBJ file: OpenSubdiv's `t` lines, and `#h` for a face with holes. */
import { InputError, times } from "@ribbonflow/geometry";
import type { CageTags, Corner, Crease } from "@ribbonflow/geometry/meshes";
import { quoted } from "@ribbonflow/registry/reading";
import type { Tokens } from "./tokens";

const TAG_HINT =
  'Write "t crease 2/1/0 FROM TO SHARPNESS" or "t corner 1/1/0 VERTEX SHARPNESS", with vertices from 0.';
const HOLE_HINT = 'Write "#h N" after a face, and then the N faces that are its holes.';

/** The one comment that is a statement. */
export const HOLE_MARK = /^\s*#h\s+\d+\s*$/;

export class TagParser {
  private readonly creases: Crease[] = [];
  private readonly corners: Corner[] = [];
  private readonly holes: { face: number; count: number }[] = [];
  /** Tags and marks may come before what they name, so the farthest are checked at the end. */
  private highest = { vertex: -1, place: "" };
  private lastHole = { face: -1, place: "" };

  constructor(private readonly tokens: Tokens) {}

  /** `t NAME INTEGERS/FLOATS/WORDS`, and then that many of each. */
  tag(): void {
    const { tokens } = this;
    const name = tokens.remaining > 0 ? tokens.word("a name") : "";
    if (name === "interpolateboundary")
      return tokens.unused('the tag "interpolateboundary": design.corners chooses how a boundary turns');
    if (name !== "crease" && name !== "corner") return tokens.unused(`the tag ${quoted(name)}`);
    const counts = /^(\d+)\/(\d+)(\/0)?$/.exec(tokens.remaining > 0 ? tokens.word("counts") : "");
    const [integers, floats] = [Number(counts?.[1]), Number(counts?.[2])];
    if (integers + floats !== tokens.remaining || integers < (name === "crease" ? 2 : 1))
      tokens.fail(`the counts of this ${name} do not match its numbers`, TAG_HINT);
    const vertices = times(integers, () => this.vertex());
    const values = times(floats, () => tokens.number("a sharpness"));
    if (values.some((value) => value < 0)) tokens.fail("a sharpness is negative", "Use 0 to 10.");
    // OpenSubdiv lists a crease's edges in pairs of vertices. An odd number can only be a chain, as RenderMan has it.
    const step = name === "crease" && integers % 2 === 0 ? 2 : 1;
    const count = name === "corner" ? integers : Math.ceil((integers - 1) / step);
    if (![1, count, integers].includes(floats))
      tokens.fail(`this ${name} has ${floats} values of sharpness, and needs 1 or ${count}`, TAG_HINT);
    for (let i = 0; i < count; i++) {
      const [from, to] = vertices.slice(step * i, step * i + 2);
      const sharpness = values[floats === 1 ? 0 : floats === count ? i : step * i];
      if (name === "crease") this.creases.push({ from, to, sharpness });
      else this.corners.push({ vertex: from, sharpness });
    }
  }

  /** `#h N`, when this many faces have been read. */
  holeMark(faceCount: number): void {
    const { tokens } = this;
    const [face, count] = [faceCount - 1, tokens.count("the number of holes", 0, "faces")];
    if (face <= this.lastHole.face) tokens.fail("#h follows no face that could have holes", HOLE_HINT);
    if (count === 0) return;
    this.holes.push({ face, count });
    this.lastHole = { face: face + count, place: tokens.place };
  }

  finish(pointCount: number, faceCount: number): CageTags {
    const { creases, corners, holes, highest, lastHole } = this;
    if (highest.vertex >= pointCount)
      throw new InputError(
        `${highest.place}: there is no vertex ${highest.vertex}: tags count the file's ${pointCount} from 0`,
        TAG_HINT,
      );
    if (lastHole.face >= faceCount)
      throw new InputError(`${lastHole.place}: fewer faces follow #h than it names`, HOLE_HINT);
    return Object.fromEntries(
      Object.entries({ creases, corners, holes }).filter(([, { length }]) => length > 0),
    );
  }

  private vertex(): number {
    const { tokens } = this;
    const vertex = tokens.number("a vertex");
    if (!Number.isInteger(vertex) || vertex < 0) tokens.fail(`${vertex} names no vertex`, TAG_HINT);
    if (vertex > this.highest.vertex) this.highest = { vertex, place: tokens.place };
    return vertex;
  }
}
