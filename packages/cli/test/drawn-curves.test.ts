import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/command";

test("a list of points is filled, and STEP output states its unit", async () => {
  const folder = scratchFolder({ "plate.csv": "x (in);y (in)\n0;0\n2,5;0\n2,5;2\n0;2\n" });
  const { status, stderr } = await folder.run("fill plate.csv --vertices 200 -o plate.step");
  expect(status, stderr).toBe(0);
  expect(folder.text("plate.step")).toMatch(/CONVERSION_BASED_UNIT\('INCH'/);
  expect(folder.text("plate.step")).toMatch(/CARTESIAN_POINT\('',\(2\.5,2\.,0\.\)\)/);
});

test("points that trace no curve bound nothing", async () => {
  const folder = scratchFolder({ "dots.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\n" });
  const { status, stderr } = await folder.run("fill dots.obj -o dots.stl");
  expect([status, folder.list()]).toEqual([1, ["dots.obj"]]);
  expect(stderr).toMatch(/it holds only points[^]*--guide/);
});
