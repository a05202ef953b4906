import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PARTS, stepOf } from "../../../test-support/cad-parts";
import { scratchFolder } from "../../../test-support/command";
import { greatCircles } from "../../../test-support/networks";
import { BROKEN, HOLE, holeGraph } from "./inputs";

async function inspected(folder, line) {
  const { status, stdout, stderr } = await folder.run(`inspect ${line} --vertices 400 --json`);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const example = (name) => scratchFolder({ [name]: readFileSync(`examples/${name}`) });
const tagsIn = (svg) => new Set([...svg.matchAll(/class="tag"[^>]*>([^#<]+)</g)].map(([, text]) => text));

describe("inspect on a part", () => {
  test("lists faces, loops and edges with their sizes, draws them all, and says what fill would make", async () => {
    const folder = scratchFolder({ "box.step": await stepOf(PARTS.boredBox) });
    const { kind, faces, loops, edges, fill } = await inspected(folder, "box.step -o box.svg");
    expect(kind).toBe("part");
    const bore = faces.find((face) => face.kind === "cylinder");
    expect(bore.sizes).toBe("radius 4");
    expect(bore.area / (80 * Math.PI)).toBeCloseTo(1, 2);
    expect(loops).toMatchObject([
      { number: 1, length: expect.closeTo(100, 6), edges: [1, 2, 3, 4], fill: "plane, as 1+2" },
      { number: 2, length: expect.closeTo(8 * Math.PI, 1), edges: [5], faces: [bore.number] },
    ]);
    expect(edges.map((edge) => edge.kind)).toEqual(["line", "line", "line", "line", "circle"]);
    expect(fill).toMatchObject({ ok: true, patches: 0, exactFaces: 1 });
    expect(tagsIn(folder.text("box.svg"))).toEqual(new Set("1 2 3 4 5 6 L1 L2 e1 e2 e3 e4 e5".split(" ")));
    expect(folder.list()).toEqual(["box.step", "box.svg"]);
  });

  test("tells how to open a closed one, and numbers its faces as --remove does", async () => {
    const folder = scratchFolder({ "box.step": await stepOf(PARTS.closedBox) });
    const { status, stdout } = await folder.run("inspect box.step");
    expect(status).toBe(0);
    expect(stdout).toMatch(/fill would fail: .*already closed[^]*--remove/);
    const [, top] = /^(\d) +plane +6 +\(\S+ \S+ 1\)/m.exec(stdout);

    const { faces, loops } = await inspected(folder, `box.step --remove ${top}`);
    expect(faces.filter((face) => face.removed).map((face) => face.number)).toEqual([Number(top)]);
    expect(loops).toMatchObject([{ length: expect.closeTo(10, 6), fill: "plane" }]);

    const missing = await folder.run("inspect box.step --remove 7 -o box.png");
    expect(missing).toMatchObject({ status: 1, stderr: expect.stringMatching(/no face 7/) });
    expect(folder.list()).toEqual(["box.step"]);
  });
});

test("ribbons have the loops and sides of the report, and a scheme that refuses them says why", async () => {
  const folder = example("two-holes.ribbons.json");
  const { loops, sides, fill } = await inspected(folder, "two-holes.ribbons.json -o a.svg");
  expect(loops.map(({ kind }) => kind)).toEqual(["perimeter", "hole", "hole"]);
  const names = fill.sides.map(({ loop, side }) => `s${loop + 1}.${side + 1}`);
  expect(sides.map(({ loop, number }) => `s${loop}.${number}`)).toEqual(names);
  expect(tagsIn(folder.text("a.svg"))).toEqual(new Set(names));

  const refused = await inspected(folder, "two-holes.ribbons.json --scheme gb");
  expect(refused.sides).toEqual(sides);
  expect(refused.fill).toMatchObject({ ok: false, error: { message: expect.stringContaining("scheme gb") } });
});

test("a network's faces have the numbers and the curves that its report names", async () => {
  const file = JSON.stringify({ format: "ribbonflow.curves", version: 1, ...greatCircles() });
  const folder = scratchFolder({ "ball.curves.json": file });
  const { kind, faces, curves, fill } = await inspected(folder, "ball.curves.json -o a.svg");
  expect([kind, curves.length]).toEqual(["network", 12]);
  for (const { length } of curves) expect(length).toBeCloseTo(Math.PI / 2, 2);
  expect(faces.map(({ number, curves }) => [number, ...curves.toSorted((a, b) => a - b)])).toEqual(
    fill.details.faces.map((name) => name.match(/\d+/g).map(Number)),
  );
  expect(tagsIn(folder.text("a.svg")).size).toBe(8 + 12);
});

test("curves that close no loop are still listed and drawn", async () => {
  const curves = [
    {
      degree: 1,
      knots: [0, 0, 1, 1],
      points: [
        [0, 0, 0],
        [3, 4, 0],
      ],
    },
  ];
  const folder = scratchFolder({
    "a.curves.json": JSON.stringify({ format: "ribbonflow.curves", version: 1, curves }),
  });
  const listing = await inspected(folder, "a.curves.json -o a.svg");
  expect(listing).toMatchObject({
    curves: [{ number: 1, length: expect.closeTo(5, 9) }],
    fill: { ok: false },
  });
  expect(tagsIn(folder.text("a.svg"))).toEqual(new Set(["c1"]));
});

test("a cage has the faces and vertices of its file", async () => {
  const folder = example("drum.obj");
  const { faces, vertices, patches, fill } = await inspected(folder, "drum.obj -o a.svg");
  const listed = folder.text("drum.obj").match(/^f .*/gm);
  expect(faces.map((face) => `f ${face.vertices.join(" ")}`)).toEqual(listed);
  expect(patches).toHaveLength(fill.patches);
  expect(patches.slice(0, fill.details.caps).map(({ fills }) => fills)).toEqual(fill.details.faces);
  expect(tagsIn(folder.text("a.svg")).size).toBe(faces.length + vertices.length);
});

test("a saved graph is listed by its input, and its outputs are not written", async () => {
  const folder = scratchFolder({ "hole.gbs": HOLE, "a.graph.json": await holeGraph() });
  const { stdout } = await folder.run("inspect a.graph.json --scheme biharmonic");
  expect(stdout).toMatch(/^a.graph.json: ribbons with 1 loop, 4 sides\n[^]*run would use biharmonic/);
  expect(folder.list()).toEqual(["a.graph.json", "hole.gbs"]);
});

test("a file that cannot be read fails, and a picture of another format is wrong usage", async () => {
  const folder = scratchFolder({ "hole.gbs": HOLE, "broken.gbs": BROKEN });
  expect(await folder.run("inspect broken.gbs -o a.png")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/line 9/),
  });
  expect(await folder.run("inspect hole.gbs -o a.glb")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/\.png or \.svg/),
  });
  expect(folder.list()).toEqual(["broken.gbs", "hole.gbs"]);
});
