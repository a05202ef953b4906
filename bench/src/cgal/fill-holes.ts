import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { meshOfOff, type Mesh } from "../../../test-support/scans";
import { compilesDriver, programOf } from "../native";

export const hasCgal = (): boolean =>
  compilesDriver("cgal/fill-holes", "CGAL", "libcgal-dev and libeigen3-dev", [
    ...["-O2", "-DNDEBUG", "-DCGAL_EIGEN3_ENABLED", "-std=c++17", "-I/usr/include/eigen3", "-lgmp", "-lmpfr"],
  ]);

export interface Filled {
  readonly mesh: Mesh;
  /** The least milliseconds: from the holes to their patches, and from the file to the closed mesh. */
  readonly filling: number;
  readonly whole: number;
}

/** Nothing if CGAL refuses the file, as it does where two holes touch at a vertex. */
export function filledByCgal(path: string, runs: number): Filled | undefined {
  const { status, stdout } = spawnSync(programOf("fill-holes"), [path, `${path}.off`, String(runs)], {
    encoding: "utf8",
  });
  if (status !== 0) return undefined;
  const [filling, whole] = stdout.split(" ").map(Number);
  return { mesh: meshOfOff(readFileSync(`${path}.off`, "utf8")), filling, whole };
}
