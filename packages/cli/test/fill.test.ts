import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/command";
import { greatCircles } from "../../../test-support/networks";
import { BROKEN, HOLE, holeGraph, liftPlugin } from "./inputs";

test("fill writes every format that is named, reports on standard output, and gives the same bytes again", async () => {
  const folder = scratchFolder({ "mes données/Trou é.GBS": HOLE });
  const names = ["a.obj", "a.GLB", "a.stl", "a.ply", "a.mgbs", "a.ribbons.json"];
  const fill = (into) =>
    folder.run([
      "fill",
      "mes données/Trou é.GBS",
      "--vertices",
      "500",
      "--json",
      ...names.flatMap((name) => ["-o", `${into}/${name}`]),
    ]);
  const [{ status, stdout }] = await Promise.all([fill("one"), fill("two")]);
  expect(status).toBe(0);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({
    ok: true,
    folds: 0,
    warnings: [],
    outputs: names.map((name) => `one/${name}`),
  });
  expect(report.sides).toHaveLength(4);
  expect(report.gap).toBeLessThan(1e-9);
  expect(Math.abs(report.vertices - 500)).toBeLessThan(125);
  expect(folder.text("one/a.obj").match(/^v /gm)).toHaveLength(report.vertices);
  expect(folder.list("one")).toEqual(names.toSorted());
  for (const name of names) expect(folder.bytes(`two/${name}`), name).toBe(folder.bytes(`one/${name}`));
});

test("a saved graph runs from anywhere to the same bytes, and keeps its outputs below its folder", async () => {
  const folder = scratchFolder({ "hole.gbs": HOLE });
  const saved = await folder.run(
    "fill hole.gbs --set mesh.vertices=400 -o first.obj --save-graph graphs/a.graph.json",
  );
  expect(saved.stderr).toMatch(/first.obj lies outside the graph's folder/);
  expect(folder.json("graphs/a.graph.json").nodes.input.settings.path).toBe("../hole.gbs");

  expect((await folder.run("run graphs/a.graph.json -o other.obj")).status).toBe(0);
  expect(folder.list("graphs")).toEqual(["a.graph.json"]);
  expect((await folder.run("run graphs/a.graph.json")).status).toBe(0);
  for (const name of ["other.obj", "graphs/first.obj"])
    expect(folder.text(name)).toBe(folder.text("first.obj"));
});

describe("a failure gives one message, and leaves earlier output as it was", () => {
  test.each([
    ["fill broken.gbs -o patch.obj", 1, /^error: broken.gbs: line 9: .*"oops"/],
    ["fill open.gbs -o patch.obj", 1, /^error: open.gbs: .*side/],
    ["fill missing.gbs -o patch.obj", 1, /^error: missing.gbs: .*no such file/],
    ["run typo.graph.json", 1, /typo.graph.json: node "mesh": .*\n.*Did you mean "ribbonflow.mesh"/],
    [
      "fill hole.gbs -o patch.obj --vertices 300 --fail-above gap=1,angle=1e-30",
      1,
      /rejected.*angle .* above 1e-30/,
    ],
    ["fill hole.gbs -o patch.obj --scheme gsb", 2, /Did you mean "gbs?"/],
    ["fill hole.gbs -o patch.obj --set mesh.verticse=5", 2, /Did you mean "vertices"/],
    ["fill hole.gbs -o patch.obj -o a.png --set output.show=mean", 2, /no setting "show"\n.*output2\.show/],
    [
      "fill hole.gbs -o patch.obj --scheme biharmonic --set through.points=[]",
      2,
      /"through": it needs the scheme gbs.*\n.*--scheme gbs/,
    ],
    ["fill hole.gbs -o patch.obj --set template.depth=5", 2, /needs the scheme cd-gb-template/],
    ["fill hole.gbs -o patch.obj --vertices 2000000000", 2, /mesh.vertices must be .* up to/],
    ["fill hole.gbs -o patch.obj -o patch.dwg", 2, /patch.dwg.*\n.*\.glb/],
    ["fill hole.gbs -o patch.obj --fail-above angel=1", 2, /Did you mean "angle"/],
    ["--plugin lift.mjs run lifted.graph.json --set lift.mode=stall", 1, /a node never finished/],
    ["fill", 2, /missing required argument/],
  ])("%s", async (line, expected, message) => {
    const folder = scratchFolder({
      "hole.gbs": HOLE,
      "broken.gbs": BROKEN,
      "open.gbs": HOLE.split("\n").with(8, "-9 -9 -9").join("\n"),
      "typo.graph.json": (await holeGraph()).replace(
        '"type": "ribbonflow.mesh"',
        '"type": "ribbonflow.mseh"',
      ),
      "lifted.graph.json": await holeGraph("patch.obj", { lifted: true }),
      "lift.mjs": liftPlugin(),
      "patch.obj": "earlier",
    });
    const { status, stdout, stderr } = await folder.run(line);
    expect({ status, stdout }).toEqual({ status: expected, stdout: "" });
    expect(stderr).toMatch(message);
    expect(
      stderr
        .replace(/^\[.*\n/gm, "")
        .trim()
        .split("\n"),
    ).toHaveLength(2);
    expect(folder.text("patch.obj")).toBe("earlier");
  });

  test("with --json it is a report too", async () => {
    const { stdout } = await scratchFolder({ "a.gbs": BROKEN }).run("fill a.gbs --json");
    expect(JSON.parse(stdout)).toEqual({
      ok: false,
      error: { message: expect.stringMatching(/line 9/), hint: expect.any(String) },
    });
  });
});

test("plugins come from the configuration and from --plugin, and a broken one only warns", async () => {
  const folder = scratchFolder({
    "config.json": '{ "plugins": ["./mine/lift.mjs"] }',
    "mine/lift.mjs": liftPlugin(),
    "bad.mjs": 'throw new Error("on purpose")',
  });
  const { status, stdout, stderr } = await folder.run("nodes --json --plugin bad.mjs");
  expect(status).toBe(0);
  expect(stderr).toMatch(/^warning: the plugin bad.mjs was not loaded: on purpose/);
  expect(JSON.parse(stdout).find(({ type }) => type === "test.lift")).toMatchObject({
    inputs: { surface: { type: "surface" } },
    settings: { mode: { kind: "text", default: "pass" } },
  });
});

test("help lists the commands, and schemes lists the default", async () => {
  const folder = scratchFolder();
  const [help, schemes] = await Promise.all([folder.run("--help"), folder.run("schemes")]);
  expect(help.status).toBe(0);
  for (const name of ["fill", "run", "batch", "worker", "nodes", "schemes"])
    expect(help.stdout).toContain(`\n  ${name} `);
  expect(schemes.stdout).toMatch(/^gbs +G2 +\S+ +yes +B-spline/m);
});

test("the report gives area, volume and intersections, and --fail-above holds them", async () => {
  const ball = (x) =>
    greatCircles().curves.map((curve) => ({
      ...curve,
      points: curve.points.map((point) => point.with(0, point[0] + x)),
    }));
  const file = (curves) => JSON.stringify({ format: "ribbonflow.curves", version: 1, curves });
  const folder = scratchFolder({
    "one.json": file(ball(0)),
    "two.json": file([
      ...ball(0),
      ...ball(0.7).map((curve) => ({
        ...curve,
        points: curve.points.map(([x, y, z]) => [x, y + 0.3, z + 0.45]),
      })),
    ]),
  });
  const one = JSON.parse(
    (await folder.run("fill one.json --json --fail-above intersections=0,volume=4.2")).stdout,
  );
  expect(one).toMatchObject({ ok: true, intersections: 0, warnings: [] });
  expect(one.area / (4 * Math.PI)).toBeCloseTo(1, 2);
  expect(one.volume / ((4 * Math.PI) / 3)).toBeCloseTo(1, 2);

  const { status, stderr } = await folder.run(
    "fill two.json -o two.obj --fail-above intersections=0,area=20",
  );
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/intersections \d+ is above 0, and area 25.1 is above 20/);
  expect(folder.list()).not.toContain("two.obj");
  expect((await folder.run("fill two.json")).stderr).toMatch(/warning: the surface intersects itself/);

  await folder.run("batch one.json two.json --fail-above intersections=0 --out-dir out");
  expect(folder.json("out/summary.json").jobs.map(({ status }) => status)).toEqual(["ok", "rejected"]);
});

test("a JSON file is known by its format field, whatever its name", async () => {
  const folder = scratchFolder({ "hole.gbs": HOLE, "graph (1).json": await holeGraph("own.obj") });
  await folder.run("fill hole.gbs --vertices 300 -o hole.ribbons.json");
  for (const name of ["hole.ribbons (1).json", "misnamed.graph.json"])
    folder.write(name, folder.text("hole.ribbons.json"));
  const names = ["graph (1).json", "hole.ribbons (1).json", "misnamed.graph.json"];
  expect((await folder.run(["batch", ...names, "--vertices", "300", "--out-dir", "out"])).status).toBe(0);
  folder.write("other.json", "{}");
  expect((await folder.run("fill other.json")).stderr).toMatch(/"format".*\n.*ribbonflow\.curves/);
  expect((await folder.run(["fill", names[0]])).stderr).toContain("is a saved graph");
  expect((await folder.run(["fill", names[2], "--vertices", "300"])).status).toBe(0);
});
