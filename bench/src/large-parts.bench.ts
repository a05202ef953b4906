// A whole process that fills a perforated plate, and on one with ten times its faces.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stepOf } from "../../test-support/cad-parts";
import { withoutFace } from "../../test-support/step-files";
import { perforatedPlate } from "../../test-support/whole-parts";
import { printTable } from "./table";
import { costOfFilling, type Cost } from "./whole-process";

const folder = mkdtempSync(join(tmpdir(), "ribbonflow-plates-"));
const [input, output] = ["open.step", "closed.step"].map((name) => join(folder, name));
const countFaces = (text: string): number => text.match(/ADVANCED_FACE/g)!.length;
const plates = await Promise.all(
  [500, 5000].map((count) => stepOf((tools) => perforatedPlate(tools, count))),
);
const rows = ["one wall", "the top, with all its holes"].map((missing, i) => {
  const [small, large] = plates.map((whole): Cost => {
    writeFileSync(input, withoutFace(whole, i === 0 ? 1 : countFaces(whole)));
    const cost = costOfFilling(input, output);
    if (countFaces(readFileSync(output, "utf8")) !== countFaces(whole) + 1)
      throw new Error(`${missing} did not come back as one face`);
    return cost;
  });
  return {
    missing,
    "500 faces, s": small.seconds,
    "5,000 faces, s": large.seconds,
    "time ratio": large.seconds / small.seconds,
    "500 faces, MB": small.MB,
    "5,000 faces, MB": large.MB,
    "memory ratio": large.MB / small.MB,
  };
});
rmSync(folder, { recursive: true });
printTable(rows);
console.log("Target: both ratios at most 12.");
