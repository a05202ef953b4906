// A whole process that fills a perforated plate, and on one with ten times its faces.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { stepOf } from "../../test-support/cad-parts";
import { withoutFace } from "../../test-support/step-files";
import { perforatedPlate } from "../../test-support/whole-parts";
import { printTable } from "./table";

const PROGRAM = `
const { fill } = await import(${JSON.stringify(pathToFileURL(installedFile("dist/library.js")))});
await fill(process.argv[1], { outputs: [process.argv[2]] });
console.log(JSON.stringify({ seconds: process.uptime(), MB: process.resourceUsage().maxRSS / 1024 }));`;

const folder = mkdtempSync(join(tmpdir(), "ribbonflow-plates-"));
const [input, output] = ["open.step", "closed.step"].map((name) => join(folder, name));
const countFaces = (text: string): number => text.match(/ADVANCED_FACE/g)!.length;
const plates = await Promise.all(
  [500, 5000].map((count) => stepOf((tools) => perforatedPlate(tools, count))),
);
const rows = ["one wall", "the top, with all its holes"].map((missing, i) => {
  const [small, large] = plates.map((whole): { seconds: number; MB: number } => {
    writeFileSync(input, withoutFace(whole, i === 0 ? 1 : countFaces(whole)));
    const printed = execFileSync(process.execPath, ["--input-type=module", "-e", PROGRAM, input, output], {
      encoding: "utf8",
    });
    if (countFaces(readFileSync(output, "utf8")) !== countFaces(whole) + 1)
      throw new Error(`${missing} did not come back as one face`);
    return JSON.parse(printed);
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
