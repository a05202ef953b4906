// What a branching patch costs beside a plain one, each from bare curves with the scheme fair.
import { readFileSync } from "node:fs";
import type { Curves } from "@ribbonflow/geometry/splines";
import type { Assignments } from "@ribbonflow/registry";
import { fillValue } from "../../test-support/graphs";
import { circlesOf, JUNCTIONS } from "../../test-support/junctions";
import { median } from "./rebuild/stages";
import { printTable } from "./table";

const TURNS = 7;

const plain: Curves = JSON.parse(readFileSync("examples/sphere-octant.curves.json", "utf8"));

/** The processor's time, which others on the machine disturb less than the clock's. */
async function timeOf(curves: Curves, set: Assignments): Promise<number> {
  const start = process.cpuUsage();
  await fillValue("curves", curves, { scheme: "fair", set });
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const rows = [];
for (const name of ["Y", "long Y", "T", "six ways"]) {
  const turns: [plain: number, branched: number][] = [];
  for (let turn = 0; turn < TURNS; turn++)
    turns.push([await timeOf(plain, {}), await timeOf(circlesOf(JUNCTIONS[name]), { "band.loops": "auto" })]);
  rows.push({
    junction: name,
    "build at 10k, ms": median(turns.map(([, branched]) => branched)),
    "÷ a sphere's octant": median(turns.map(([one, branched]) => branched / one)),
    target: name === "Y" ? "at most 5" : "",
  });
}
printTable(rows);
