// Takes each face in turn out of whole parts, fills the opening, and compares volumes as native OpenCascade reads them.
// RIBBONFLOW_PARTS names a folder of further STEP parts. Those that are open are closed first.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sum } from "@ribbonflow/geometry";
import { notesOf } from "@ribbonflow/registry";
import { readBrep } from "../../packages/nodes-cad/src/part/read-brep";
import { Revision } from "../../packages/nodes-cad/src/step/revision";
import { entitiesOf, parseStepFile } from "../../packages/nodes-cad/src/step/step-file";
import { stepOf } from "../../test-support/cad-parts";
import { fillStep, writtenText } from "../../test-support/step-files";
import { WHOLE_PARTS } from "../../test-support/whole-parts";
import { hasPartVolume, partVolume } from "./occt/part-volume";
import { printTable } from "./table";

const SAME_VOLUME = 1e-4;
const ignore = (): void => {};
const fileOf = (text: string): ReturnType<typeof parseStepFile> =>
  parseStepFile(new TextEncoder().encode(text), ignore);

if (!hasPartVolume()) process.exit();

const parts = new Map<string, string>();
for (const [name, make] of Object.entries(WHOLE_PARTS)) parts.set(name, await stepOf(make));
const folder = process.env.RIBBONFLOW_PARTS;
for (const name of folder ? readdirSync(folder).filter((one) => /\.ste?p$/i.test(one)) : []) {
  const bytes = readFileSync(join(folder!, name));
  parts.set(name, await fillStep(bytes).then(writtenText, () => parseStepFile(bytes, ignore).text));
}

const rows: Record<string, string | number>[] = [];
const misses: string[] = [];
for (const [name, text] of parts) {
  const whole = partVolume(text);
  if (!(whole.solids > 0)) continue;
  const isSame = (volume: number): boolean => Math.abs(volume / whole.volume - 1) < SAME_VOLUME;
  const { file, faces } = await readBrep(fileOf(text), { tolerance: 5e-5, deflection: 0.01 }, ignore);
  const row = { part: name, faces: faces.length, "come back": 0, "others name a flag": 0, OpenCascade: 0 };
  for (const [index, face] of faces.entries()) {
    const revision = new Revision(entitiesOf(file));
    revision.swap(face.shell, face.id, []);
    const open = revision.text();
    row.OpenCascade += Number(isSame(partVolume(open, true).volume));
    const outcome = await fillStep(open).catch((error: Error) => error);
    const written = outcome instanceof Error ? undefined : partVolume(writtenText(outcome));
    if (written?.valid && written.solids === whole.solids && isSame(written.volume)) {
      row["come back"]++;
      continue;
    }
    const said = outcome instanceof Error ? outcome.message : notesOf(outcome.report).join(" ");
    row["others name a flag"] += Number(/--(loops|continuity|set)/.test(said));
    misses.push(`- ${name}, face ${index + 1} (${face.surface.kind}): ${said}`);
  }
  rows.push(row);
  console.error(Object.values(row).join(" "));
}

const totals = Object.fromEntries(
  Object.keys(rows[0])
    .slice(1)
    .map((key) => [key, sum(rows.map((row) => Number(row[key])))]),
);
printTable([...rows, { part: "all", ...totals }]);
const share = (key: string): string => `${((100 * totals[key]) / totals.faces).toFixed(1)}%`;
console.log(
  `Within ${SAME_VOLUME} of the volume: ${share("come back")} (target: 95%), and ${share("OpenCascade")} by OpenCascade's filling.\n`,
);
console.log(misses.join("\n"));
