import { describe, expect, it } from "vitest";
import {
  add,
  angleBetween,
  combine,
  cross,
  cyclic,
  distance,
  largest,
  planeLerp,
  pointAt,
  scale,
  subtract,
  sum,
  times,
} from "@ribbonflow/geometry";
import { contactOf, controlNet, ribbonContact, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { fillValue, registry } from "../../../test-support/graphs";
import { bezierNet, PLAIN_SCHEMES, plainPoint, tensorPoint } from "../../../test-support/plain-schemes";
import { mapPoints, regularPatch, ribbonsOver, throughCorners } from "../../../test-support/shapes";

const SCHEMES = Object.keys(PLAIN_SCHEMES);
const VARIANTS = [
  ...SCHEMES.map((scheme) => [scheme, {}]),
  ["side-based", { "blend.ribbons": "curved" }],
  ["side-based", { "parameters.type": "central" }],
  ["corner-based", { "parameters.type": "radial", "domain.shape": "circular" }],
  ["generalized-coons", { "parameters.type": "cubic", "domain.shape": "angular" }],
  ["composite-ribbon", { "blend.variant": "C1" }],
  ["composite-ribbon", { "blend.transition": "rational", "parameters.centered": true }],
  ["gb", { "domain.shape": "angular" }],
];

const patchOf = async (ribbons, scheme, set = {}, vertices = 300) =>
  (await fillValue("ribbons", ribbons, { scheme, set, vertices })).surface.patches[0];

const innerVertices = ({ mesh }) => {
  const rim = new Set(mesh.loops[0].flatMap(({ vertices }) => [...vertices]));
  return times(mesh.uv.length / 2, (vertex) => vertex).filter((vertex) => !rim.has(vertex));
};

/** A scheme's polygon, and a way to evaluate it at any points of that. */
async function probe(ribbons, scheme, set) {
  const { snapshot, surface } = await fillValue("ribbons", ribbons, { scheme, set, vertices: 100 });
  const { parameters, blend } = snapshot.flat.nodes;
  const { domain } = surface.patches[0].mesh;
  const { layout } = snapshot.states.get("ribbons").outputs;
  const at = (points) => {
    const mesh = { domain, uv: Float64Array.from(points.flat()), triangles: new Uint32Array(), loops: [[]] };
    const parameterization = registry.parameterizations.get(parameters.type.split(".")[1]);
    const fields = parameterization.fields(mesh, parameters.settings, { warn() {} });
    const found = registry
      .scheme(scheme)
      .blend({ mesh, fields, layout, settings: blend.settings })
      .evaluate(ribbons);
    return points.map((_, i) => ({ point: pointAt(found.positions, i), normal: pointAt(found.normals, i) }));
  };
  /** Derivatives along a side (u) and into the polygon (v), by one-sided differences of fourth order. */
  const jetOnSide = (side, s, step = 2e-3) => {
    const [from, to] = [domain.polygon[side], cyclic(domain.polygon, side + 1)];
    const [[u, v], [du, dv]] = [planeLerp(from, to, s), [to[0] - from[0], to[1] - from[1]]];
    const grid = times(6, (j) =>
      at(times(6, (i) => [u + step * (i * du - j * dv), v + step * (i * dv + j * du)])),
    );
    const stencils = [
      [1, 0, 0, 0, 0, 0],
      [-25, 48, -36, 16, -3, 0].map((c) => c / (12 * step)),
      [45, -154, 214, -156, 61, -10].map((c) => c / (12 * step * step)),
    ];
    const D = (a, b) =>
      combine(
        stencils[b],
        grid.map((row) =>
          combine(
            stencils[a],
            row.map(({ point }) => point),
          ),
        ),
      );
    return { point: D(0, 0), du: D(1, 0), dv: D(0, 1), duu: D(2, 0), duv: D(1, 1), dvv: D(0, 2) };
  };
  return { polygon: domain.polygon, at, jetOnSide };
}

/** Neighbours disagree on their twists, and on the length and direction of the cross-derivative at each corner. */
function disagreeing(ribbons) {
  const loop = ribbons.loops[0].map((ribbon, side) => {
    const [outer, inner, ...rest] = ribbon.rows;
    const reach = 0.8 + 0.1 * side;
    const stretched = inner.map((point, j) => combine([1 - reach, reach], [outer[j], point]));
    stretched[1] = add(stretched[1], [0.01, -0.01, 0.02]);
    stretched[0] = add(stretched[0], scale(subtract(outer[1], outer[0]), 0.1));
    return { ...ribbon, rows: [outer, stretched, ...rest] };
  });
  return { ...ribbons, loops: [loop] };
}

describe.each(SCHEMES)("%s", (scheme) => {
  const sideCounts = scheme === "blending-bezier" ? [4, 5, 7] : [3, 4, 5, 7];

  it.each(sideCounts)("equals its formula, point by point, with %i sides", async (sides) => {
    for (const degree of sides === 5 ? [3, 4, 5, 6] : [sides]) {
      const patch = await patchOf(bezierNet(sides, degree), scheme);
      const plain = plainPoint(scheme, patch.ribbons, patch.blend.fields);
      const errors = innerVertices(patch).map((vertex) =>
        distance(pointAt(patch.positions, vertex), plain(vertex)),
      );
      expect(largest(errors)).toBeLessThan(1e-12);
    }
  });

  it("has the same shape when it is tiny and far away", async () => {
    const [size, offset] = [1e-3, [500, -2000, 70]];
    const near = await patchOf(bezierNet(5, 5), scheme);
    const move = (point) => add(scale(point, size), offset);
    const far = near.blend.evaluate({ ...mapPoints(near.ribbons, move), center: move(near.ribbons.center) });
    for (const vertex of innerVertices(near)) {
      const back = scale(subtract(pointAt(far.positions, vertex), offset), 1 / size);
      expect(distance(back, pointAt(near.positions, vertex))).toBeLessThan(1e-7);
      expect(distance(pointAt(far.normals, vertex), pointAt(near.normals, vertex))).toBeLessThan(1e-6);
    }
  });

  it("stays finite and on its boundary with 100 sides", async () => {
    const patch = await patchOf(regularPatch(100), scheme, {}, 1000);
    patch.mesh.loops[0].forEach(({ vertices, s }, side) => {
      const wanted = ribbonFrame(patch.ribbons.loops[0][side], s[1]).point;
      expect(distance(pointAt(patch.positions, vertices[1]), wanted)).toBeLessThan(1e-10);
    });
  });
});

describe.each(VARIANTS)("%s %j", (scheme, set) => {
  it("meets the curves and tangent planes of ribbons that disagree at the corners", async () => {
    const ribbons = disagreeing(bezierNet(5, 4));
    const { jetOnSide } = await probe(ribbons, scheme, set);
    ribbons.loops[0].forEach((ribbon, side) => {
      for (const s of [0.1, 0.45, 0.8]) {
        const [{ point, du, dv }, wanted] = [jetOnSide(side, s, 2e-4), ribbonFrame(ribbon, s)];
        expect(distance(point, wanted.point)).toBeLessThan(1e-13);
        expect(angleBetween(cross(du, dv), wanted.normal)).toBeLessThan(1e-7);
      }
    });
  });

  it("has the normals of its points", async () => {
    const { at } = await probe(disagreeing(bezierNet(5, 4)), scheme, set);
    const step = 1e-5;
    for (const [u, v] of times(12, (i) => [0.05 * i * Math.cos(i), 0.05 * i * Math.sin(i)])) {
      const [here, east, west, north, south] = at([
        [u, v],
        [u + step, v],
        [u - step, v],
        [u, v + step],
        [u, v - step],
      ]);
      const normal = cross(subtract(east.point, west.point), subtract(north.point, south.point));
      expect(angleBetween(here.normal, normal)).toBeLessThan(1e-7);
    }
  });
});

it("blends curved ribbons by the singular blend", async () => {
  const patch = await patchOf(bezierNet(5, 3), "side-based", { "blend.ribbons": "curved" });
  const plain = plainPoint("side-based", patch.ribbons, patch.blend.fields, { ribbons: "curved" });
  for (const vertex of innerVertices(patch))
    expect(distance(pointAt(patch.positions, vertex), plain(vertex))).toBeLessThan(1e-12);
});

describe("without their departures from the papers", () => {
  const missOf = (patch, scheme, ribbons) => {
    const plain = plainPoint(scheme, ribbons, patch.blend.fields);
    return largest(
      innerVertices(patch).map((vertex) => distance(pointAt(patch.positions, vertex), plain(vertex))),
    );
  };

  it("side-based blends the ribbons as they are given", async () => {
    const ribbons = disagreeing(bezierNet(5, 4));
    const miss = async (set) => missOf(await patchOf(ribbons, "side-based", set), "side-based", ribbons);
    expect(await miss({ "blend.rescale": false })).toBeLessThan(1e-12);
    expect(await miss({})).toBeGreaterThan(1e-3);
  });

  it.each(SCHEMES.slice(0, 4))("%s rescales ribbons by linear α and β, with no floor", async (scheme) => {
    // Flat ribbons that leave their sides at right angles, beside corners that turn by only 30°.
    const corners = times(12, (i) => [Math.cos((Math.PI * i) / 6), Math.sin((Math.PI * i) / 6), 0]);
    const edge = (i) => subtract(cyclic(corners, i + 1), cyclic(corners, i));
    const loopWith = (across) => ({
      loops: [
        corners.map((corner, i) => {
          const outer = times(4, (j) => add(corner, scale(edge(i), j / 3)));
          const rows = [outer, outer.map((point, j) => add(point, scale(across(i, j / 3), 1 / 3)))];
          return { degree: 3, crossDegree: 3, knots: [0, 0, 0, 0, 1, 1, 1, 1], periodic: false, rows };
        }),
      ],
    });
    const given = loopWith((i) => cross([0, 0, 0.5], edge(i)));
    const rescaled = loopWith((i, s) => combine([s - 1, s], [edge(i - 1), edge(i + 1)]));
    const miss = async (set) => missOf(await patchOf(given, scheme, set), scheme, rescaled);
    expect(await miss({ "blend.leastReach": 0 })).toBeLessThan(1e-12);
    expect(await miss({})).toBeGreaterThan(1e-3);
  });

  it.each(["gb", "blending-bezier"])(
    "%s with shared twists is its formula on the mean net",
    async (scheme) => {
      const net = bezierNet(5, 5);
      // Each side moves its own copy of a corner's twist point, the two in opposite directions.
      const moved = (row) => row.with(1, add(row[1], [0, 0, 0.05])).with(4, add(row[4], [0, 0, -0.05]));
      const loop = net.loops[0].map((side) => ({ ...side, rows: side.rows.with(1, moved(side.rows[1])) }));
      const miss = async (twists) =>
        missOf(await patchOf({ ...net, loops: [loop] }, scheme, { "blend.twists": twists }), scheme, net);
      expect(await miss("shared")).toBeLessThan(1e-12);
      expect(await miss("rational")).toBeGreaterThan(1e-3);
    },
  );
});

it("meets the cross-derivatives in the C1 composite patch, and not in the G1 one", async () => {
  const ribbons = bezierNet(5, 3);
  const miss = async (variant) => {
    const { jetOnSide, polygon } = await probe(ribbons, "composite-ribbon", { "blend.variant": variant });
    const { du, dv } = jetOnSide(0, 0.5, 2e-4);
    expect(distance(du, ribbonFrame(ribbons.loops[0][0], 0.5).ds)).toBeLessThan(1e-9);
    // The interconnected h rises from a side as the next side's s does.
    const fields = registry.parameterizations.get("radial").fields({
      domain: { polygon },
      uv: Float64Array.from(planeLerp(polygon[0], polygon[1], 0.5)),
      loops: [[]],
    });
    const rate = Math.hypot(...fields[0][1].gradS) * distance([...polygon[0], 0], [...polygon[1], 0]);
    return distance(scale(dv, 1 / rate), ribbonFrame(ribbons.loops[0][0], 0.5).dh);
  };
  expect(await miss("C1")).toBeLessThan(1e-8);
  expect(await miss("G1")).toBeGreaterThan(1e-3);
});

describe("with four sides", () => {
  /** The tensor-product net of a four-sided spiderweb, by rows from side 0. */
  function tensorNet({ loops: [[bottom, right, top, left]], center }) {
    const d = bottom.degree;
    const middle = times(d + 1, (j) =>
      2 * j < d ? left.rows[j][d / 2] : 2 * j > d ? right.rows[d - j][d / 2] : center,
    );
    const upper = top.rows.map((row) => row.toReversed()).reverse();
    return [...bottom.rows, ...(d % 2 ? [] : [middle]), ...upper];
  }
  const missOf = (patch, exact) => {
    const { s, h } = registry.parameterizations.get("bilinear").fields(patch.mesh)[0][0];
    return largest(s.map((u, vertex) => distance(pointAt(patch.positions, vertex), exact(u, h[vertex]))));
  };

  it.each([3, 4, 5, 6, 9])(
    "blending-bezier and gb are the tensor-product patch of degree %i",
    async (degree) => {
      const ribbons = bezierNet(4, degree);
      for (const [scheme, set] of [
        ["blending-bezier", {}],
        ["blending-bezier", { "blend.continuity": "G1" }],
        ["gb", {}],
      ])
        expect(
          missOf(await patchOf(ribbons, scheme, set), (u, v) => tensorPoint(tensorNet(ribbons), u, v)),
        ).toBeLessThan(1e-12);
    },
  );

  it.each(["generalized-coons", "corner-based"])("%s with Hermite blends", async (scheme) => {
    const ribbons = bezierNet(4, 5);
    const [bottom, right, top, left] = ribbons.loops[0].map((ribbon) => (s) => ribbonFrame(ribbon, s));
    const hermite = (t) => [
      2 * t ** 3 - 3 * t * t + 1,
      t ** 3 - 2 * t * t + t,
      3 * t * t - 2 * t ** 3,
      t * t - t ** 3,
    ];
    /** Two opposite ends, each as its value and its inward derivative. */
    const between = (t, [a, da], [b, db]) => combine(hermite(t), [a, da, b, db]);
    const across = ({ point, dh }) => [point, dh];
    const cornersOf = (side, u, sign) => {
      const [first, last] = sign > 0 ? [side(0), side(1)] : [side(1), side(0)];
      const along = (value, slope) =>
        between(u, [first[value], scale(first[slope], sign)], [last[value], scale(last[slope], -sign)]);
      return [along("point", "ds"), along("dh", "dsh")];
    };
    const coons = (u, v) =>
      combine(
        [1, 1, -1],
        [
          between(v, across(bottom(u)), across(top(1 - u))),
          between(u, across(left(1 - v)), across(right(v))),
          between(v, cornersOf(bottom, u, 1), cornersOf(top, u, -1)),
        ],
      );
    expect(missOf(await patchOf(ribbons, scheme, { "blend.blends": "hermite" }), coons)).toBeLessThan(1e-12);
    expect(missOf(await patchOf(ribbons, scheme), coons)).toBeGreaterThan(1e-5);
  });
});

describe("blending-bezier", () => {
  async function curvatureMiss(ribbons, continuity) {
    const { jetOnSide } = await probe(ribbons, "blending-bezier", { "blend.continuity": continuity });
    const misses = ribbons.loops[0].flatMap((ribbon, side) =>
      [0.2, 0.5, 0.85].flatMap((s) => {
        const jet = jetOnSide(side, s, 5e-4);
        const wanted = ribbonContact(ribbonFrame(ribbon, s)).form;
        return contactOf(jet, jet.du).form.map((value, k) => Math.abs(value - wanted[k]));
      }),
    );
    return largest(misses);
  }

  it.each([
    [5, 5],
    [6, 6],
    [8, 7],
  ])("has its ribbons' curvature with p = 3: %i sides of degree %i", async (sides, degree) => {
    expect(await curvatureMiss(bezierNet(sides, degree), "G2")).toBeLessThan(1e-5);
    expect(await curvatureMiss(disagreeing(bezierNet(sides, degree)), "G2")).toBeLessThan(1e-4);
    expect(await curvatureMiss(bezierNet(sides, degree), "G1")).toBeGreaterThan(1e-3);
  });

  it("claims only the continuity that its blends give", async () => {
    expect((await patchOf(bezierNet(5, 5), "blending-bezier")).blend.continuity).toBe(2);
    expect((await patchOf(bezierNet(5, 4), "blending-bezier")).blend.continuity).toBe(1);
  });
});

describe.each(["gb", "blending-bezier"])("the blend functions of %s", (scheme) => {
  it("are what each point of the net is multiplied by", async () => {
    const patch = await patchOf(bezierNet(5, 5), scheme);
    const distinct = [
      ...new Map(
        controlNet(patch.ribbons).points.map((point) => [
          point.position.map((x) => x.toFixed(9)).join(),
          point,
        ]),
      ).values(),
    ];
    const weights = distinct.map(({ key }) => patch.blend.weightOf(key));
    const points = distinct.map(({ position }) => position);
    if (scheme === "gb") expect(patch.blend.deficiency()).toEqual(patch.blend.weightOf("center"));
    for (const vertex of innerVertices(patch)) {
      const here = weights.map((weight) => weight[vertex]);
      expect(sum(here)).toBeCloseTo(1, 12);
      expect(distance(combine(here, points), pointAt(patch.positions, vertex))).toBeLessThan(1e-12);
    }
    expect(patch.blend.weightOf("0/9/0/0")).toBeUndefined();
  });
});

it.each([
  [
    "generalized-coons",
    { "parameters.type": "wachspress" },
    /gradient of each neighbouring side's s.*wachspress is not/,
  ],
  ["composite-ribbon", { "parameters.type": "cubic" }, /between 0 and 1, and cubic is not/],
  ["gb", { "parameters.type": "interconnected" }, /h is 1 on every side/],
  ["blending-bezier", { "parameters.type": "bilinear" }, /same rate, and bilinear is not/],
  ["corner-based", { "parameters.type": "harmonic" }, /s is 0 on the previous side/],
  ["side-based", { "parameters.type": "bilinear", "blend.ribbons": "curved" }, /h stays between 0 and 1/],
  ["generalized-coons", { "blend.blends": "hermite" }, /need four sides, and the input has 5/],
  ["blending-bezier", { "blend.continuity": "G2" }, /three rows on every side/],
])("%s refuses %j", async (scheme, set, message) => {
  await expect(patchOf(bezierNet(5, 3), scheme, set)).rejects.toThrow(message);
});

it("warns of a concave corner, which no convex domain can follow", async () => {
  const arrow = ribbonsOver([
    throughCorners([
      [0, 0],
      [2, 1],
      [0, 2],
      [0.7, 1],
    ]),
  ]);
  const { warnings } = await fillValue("ribbons", arrow, { scheme: "corner-based", vertices: 300 });
  expect(warnings).toContainEqual(expect.stringContaining("side 4 is concave"));
});
