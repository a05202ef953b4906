import { add, cyclic, lerp, subtract, times } from "@ribbonflow/geometry";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import { expect, it } from "vitest";
import { fillValue } from "../../../test-support/graphs";
import * as shapes from "../../../test-support/shapes";

const RUNS = Number(process.env.RIBBONFLOW_FUZZ_RUNS ?? 16);

/** Flat, so that a fold shows as triangles that face both ways. */
const FLAT = { height: shapes.flat };

const below = (random, count) => Math.floor(count * random());

/** Exactly 0 half of the time, and otherwise of any size up to 0.1. */
const tiny = (random) => (random() < 0.5 ? 0 : 10 ** (-1 - 12 * random()) * (random() < 0.5 ? -1 : 1));

const anyPatch = (random) =>
  shapes.regularPatch(2 + below(random, 6), { ...FLAT, spans: 1 + below(random, 3) });

/** Changes the rows of one side. */
const spoilt = (change) => (random) => {
  const [sides] = anyPatch(random).loops;
  const side = below(random, sides.length);
  return { loops: [sides.with(side, { ...sides[side], rows: change(sides[side].rows, random) })] };
};

const GENERATORS = {
  "a side of no length": (random) => {
    const [[first, ...others]] = anyPatch(random).loops;
    const [corner, length] = [first.rows[0][0], tiny(random)];
    const stub = first.rows.map((row) =>
      row.map((_, j) => add(row[0], [length * (j + 1 - row.length), 0, 0])),
    );
    return { loops: [[{ ...first, rows: [stub[0].with(-1, corner), stub[1]] }, first, ...others]] };
  },
  "repeated points": spoilt((rows, random) => {
    const [from, count, near] = [1 + below(random, rows[0].length - 2), 1 + below(random, 3), tiny(random)];
    const repeat = (row) =>
      row.map((point, j) =>
        j >= from && j < Math.min(from + count, row.length - 1) ? lerp(row[from - 1], point, near) : point,
      );
    return random() < 0.5 ? rows.map(repeat) : [repeat(rows[0]), rows[1]];
  }),
  "a collapsed row": spoilt(([outer, inner], random) => {
    const [count, near] = [1 + below(random, outer.length), tiny(random)];
    return [outer, inner.map((point, j) => (j < count ? lerp(outer[j], point, near) : point))];
  }),
  "a row on one point": spoilt(([outer, inner], random) => [outer, inner.map(() => inner[below(random, 2)])]),
  "a row outside the patch": spoilt(([outer, inner]) => [
    outer,
    inner.map((point, j) => lerp(outer[j], point, -1)),
  ]),
  "a cusp at a corner": (random) => {
    const [bend, opening] = [0.3 * random(), tiny(random)];
    const lower = (t) => [t, bend * t * t];
    const upper = (t) => [1 - t, (bend + 0.4) * (1 - t) ** 2 + opening * t * (1 - t)];
    return shapes.ribbonsOver([[lower, shapes.arc(lower(1), upper(0)), upper]], {
      ...FLAT,
      reach: 0.2 * random() + 0.01,
    });
  },
  "a cusp or loop within a side": spoilt((rows, random) => {
    const pull = 1.5 + tiny(random) + below(random, 2);
    const chord = subtract(cyclic(rows[0], -1), rows[0][0]);
    return rows.map((row) =>
      row.map((point, j) =>
        j === 1
          ? lerp(point, add(point, chord), pull / 2)
          : j === row.length - 2
            ? lerp(point, add(point, chord), -pull / 2)
            : point,
      ),
    );
  }),
  "a loop that may cross itself": (random) =>
    shapes.ribbonsOver(
      [
        shapes.throughCorners(
          times(3 + below(random, 4), () => [random(), random()]),
          0.1 * random(),
        ),
      ],
      FLAT,
    ),
  "a loop with no area": (random) =>
    shapes.ribbonsOver(
      [
        shapes.throughCorners([
          [0, 0],
          [1, 0],
          [random(), tiny(random)],
        ]),
      ],
      FLAT,
    ),
  "holes that touch": (random) => {
    const [gap, size] = [tiny(random), 0.2 + 0.4 * random()];
    const square = shapes.reversedOutline(shapes.rectangleOutline(size, size));
    const at = (x, y) => square.map((path) => (t) => [path(t)[0] + x, path(t)[1] + y]);
    const other = [at(size + gap, 0), at(size + gap, size), at(1 - size / 2 - gap, 0.6), at(gap, 0)][
      below(random, 4)
    ];
    return shapes.plate([square, other], FLAT);
  },
  "a hole out of place": (random) =>
    shapes.plate(
      [shapes.holeOutline([0, 0], 0.5), shapes.holeOutline([2 * random(), 0], 0.05 + 0.3 * random())],
      FLAT,
    ),
};

function foldedTriangles({ positions, triangles }) {
  const areas = times(triangles.length / 3, (triangle) => triangleNormal(positions, triangles, triangle)[2]);
  const count = (sign) => areas.filter((area) => sign * area > 1e-12).length;
  return Math.min(count(1), count(-1));
}

it.each(Object.entries(GENERATORS))(
  "%s gives a finite mesh or a named error, and no silent fold",
  async (_, generate) => {
    for (let seed = 0; seed < RUNS; seed++) {
      const result = await fillValue("ribbons", generate(shapes.seededRandom(seed)), { vertices: 400 }).catch(
        (error) => ({ error }),
      );
      if (result.error) {
        expect(result.error.message, `seed ${seed}`).toMatch(/(side|loop) \d/);
        expect(result.error.hint, `seed ${seed}`).toMatch(/^[A-Z].+\.$/);
        continue;
      }
      const { surface, warnings } = result;
      expect([...surface.positions, ...surface.normals].every(Number.isFinite), `seed ${seed}`).toBe(true);
      if (foldedTriangles(surface) > 0) expect(warnings.join(), `seed ${seed}`).toContain("fold");
    }
  },
);
