import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../test-support/command";
import { registry } from "../../../test-support/graphs";
import { flat, holeOutline, plate, regularPatch } from "../../../test-support/shapes";

const fileOf = ({ loops }) => JSON.stringify({ format: "ribbonflow.ribbons", version: 1, loops });

it("tabulates every scheme, and draws them on a sheet", async () => {
  const folder = scratchFolder({ "a.ribbons.json": readFileSync("examples/five-sided.ribbons.json") });
  const { status, stdout } = await folder.run(
    "compare a.ribbons.json --vertices 400 -o sheet.png --set output.width=500",
  );
  const [head, ...rows] = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(/ {2,}/));
  expect(status).toBe(0);
  expect(head.join()).toBe("scheme,gap,tangent,curvature,H min,H max,H mean,H dev,energy,folds,ms");
  expect(rows.map(([scheme]) => scheme).sort()).toEqual([...registry.schemes.keys()].sort());
  expect(stdout).not.toMatch(/NaN|Infinity/);
  const png = readFileSync(folder.path("sheet.png"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 500]);
});

it("says why the others are left out, and finds a flat plate free of curvature", async () => {
  const folder = scratchFolder({
    "a.ribbons.json": fileOf(plate([holeOutline([0, 0], 0.3)], { height: flat })),
  });
  const { schemes, leftOut } = JSON.parse(
    (await folder.run("compare a.ribbons.json --vertices 600 --json")).stdout,
  );
  expect(schemes.map(({ scheme }) => scheme)).toEqual(expect.arrayContaining(["gbs", "biharmonic"]));
  expect(leftOut).toContainEqual(
    expect.objectContaining({ scheme: "gb", message: expect.stringMatching(/holes/) }),
  );
  expect(schemes.length + leftOut.length).toBe(registry.schemes.size);
  for (const { bendingEnergy, milliseconds } of schemes) {
    expect(bendingEnergy).toBeLessThan(1e-12);
    expect(milliseconds).toBeGreaterThan(0);
  }
});

it("gives no row to a scheme whose faces were all filled by another", async () => {
  const cube = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nv 0 0 1\nv 1 0 1\nv 0 1 1\nv 1 1 1\n";
  const faces = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"].map(
    (face) => `f ${face}\n`,
  );
  const folder = scratchFolder({ "a.obj": cube + faces.join("") });
  const { stdout } = await folder.run("compare a.obj --vertices 500 --schemes gbs,blending-bezier --json");
  expect(JSON.parse(stdout)).toMatchObject({
    schemes: [{ scheme: "gbs" }],
    leftOut: [{ scheme: "blending-bezier" }],
  });
});

it("gives a setting to the schemes that have it, and refuses one that none has", async () => {
  const folder = scratchFolder({ "a.ribbons.json": fileOf(regularPatch(5)) });
  const run = (rest) =>
    folder.run(`compare a.ribbons.json --vertices 300 --schemes gbs,gb --json ${rest}`.trim());
  const energies = async (rest) =>
    JSON.parse((await run(rest)).stdout).schemes.map(({ bendingEnergy }) => bendingEnergy);
  const [before, after] = [
    await energies("--set parameters.ramp=auto"),
    await energies('--set ribbons.displacements={"0/0/1/1":{"by":[0,0,0.1]}} --set parameters.ramp=auto'),
  ];
  expect(before).toHaveLength(2);
  before.forEach((energy, k) => expect(after[k]).not.toBeCloseTo(energy, 3));
  expect(await run("--set mesh.vertexes=5")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/vertices/),
  });
});

it("fails with one message, and writes nothing, on a bad input or a wrong output", async () => {
  const folder = scratchFolder({ "a.ribbons.json": "{" });
  expect(await folder.run("compare a.ribbons.json -o a.png")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: a.ribbons.json.*\n.*\n$/),
  });
  expect(await folder.run("compare a.ribbons.json -o a.obj")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/PNG/),
  });
  expect(folder.list()).toEqual(["a.ribbons.json"]);
});
