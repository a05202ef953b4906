import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { distance, largest, norm, times } from "@ribbonflow/geometry";
import { boundaryDiagonal, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { fillFile } from "../../../test-support/graphs";
import { corpusPath, lacksCorpus } from "../../../test-support/needs";
import { PLAIN_SCHEMES } from "../../../test-support/plain-schemes";
import { distancesToMesh, soundnessFaults } from "../../../test-support/soundness";

const LOOPS = ["cagd86", "pocket3sided", "pocket6sided"];
const TRANSFINITE = { sb: "side-based", cb: "corner-based", gc: "generalized-coons", cr: "composite-ribbon" };
const REFERENCES = [
  ...LOOPS.flatMap((name) =>
    Object.entries(TRANSFINITE).map(([code, scheme]) => [`${name}.${code}`, `loops/${name}.lop`, scheme]),
  ),
  ...["cagd86", "Pocket6"].map((name) => [`${name}.gb`, `ribbons/${name}.gbp`, "gb"]),
];

const rowsOf = (name) =>
  readFileSync(corpusPath("reference", name), "utf8")
    .split("\n")
    .filter((line) => line.trim() && !line.startsWith("#"))
    .map((line) => line.trim().split(/\s+/).map(Number));

const patchOf = async (file, request) => (await fillFile(corpusPath(file), request)).surface.patches[0];

describe.skipIf(lacksCorpus())("against the authors' library", () => {
  it.each(REFERENCES)("lies within 1e-4 of %s", async (reference, file, scheme) => {
    const patch = await patchOf(file, { scheme, vertices: 10_000 });
    const distances = distancesToMesh(patch, rowsOf(`${reference}.xyz`));
    expect(largest(distances) / boundaryDiagonal(patch.ribbons)).toBeLessThan(1e-4);
  });

  const fences = [{}, { "fence.planes": "corners", "fence.room": false }];
  it.each(LOOPS.flatMap((name) => fences.map((set) => [name, set])))(
    "makes its ribbons and its angular polygon for %s with %j",
    async (name, set) => {
      const { ribbons, mesh } = await patchOf(`loops/${name}.lop`, {
        scheme: "side-based",
        vertices: 200,
        set,
      });
      const [loop] = ribbons.loops;
      const samples = rowsOf(`${name}.ribbons.txt`);
      samples.forEach(([s, ...numbers], i) => {
        const { point, dh } = ribbonFrame(loop[Math.floor((i * loop.length) / samples.length)], s);
        expect(distance(point, numbers.slice(0, 3)) / boundaryDiagonal(ribbons)).toBeLessThan(1e-6);
        expect(distance(dh, numbers.slice(3)) / norm(dh)).toBeLessThan(2e-3);
      });

      // The reference names a side by its last corner, and has another size and position.
      const chords = (polygon) => {
        const all = polygon.flatMap(([u, v]) => polygon.map(([x, y]) => Math.hypot(u - x, v - y)));
        return all.map((chord) => chord / largest(all));
      };
      const corners = rowsOf(`${name}.domain.txt`).slice(0, loop.length);
      const wanted = chords(times(loop.length, (i) => corners.at(i - 1)));
      chords(mesh.domain.polygon).forEach((chord, i) => expect(chord).toBeCloseTo(wanted[i], 3));
    },
  );

  it.each(Object.keys(PLAIN_SCHEMES))("%s is sound on cagd86.gbp", async (scheme) => {
    const patch = await patchOf("ribbons/cagd86.gbp", { scheme });
    expect(soundnessFaults(patch.ribbons, patch)).toEqual([]);
  });
});
