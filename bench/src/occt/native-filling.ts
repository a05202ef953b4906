import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { FILLING_SETTINGS, supportFaces, surfaceOfFace, type Accuracy, type Filling } from "./filling";

const SOURCE = installedFile("bench/src/occt/filling.cpp");
const PROGRAM = installedFile(".bench/native-filling");
const LIBRARIES = ["TKOffset", "TKTopAlgo", "TKBRep", "TKMath", "TKernel"].map((name) => `-l${name}`);

/** Compiles the driver for Debian's native build if need be. Says so where that cannot be done. */
export function hasNativeFilling(): boolean {
  if (existsSync(PROGRAM) && statSync(PROGRAM).mtimeMs > statSync(SOURCE).mtimeMs) return true;
  const { status } = spawnSync("g++", [
    "-O1",
    "-I/usr/include/opencascade",
    SOURCE,
    "-o",
    PROGRAM,
    ...LIBRARIES,
  ]);
  if (status !== 0)
    console.log("Native OpenCascade is skipped: it needs g++ and libocct-modeling-algorithms-dev.\n");
  return status === 0;
}

/** A G1 filling of checked ribbons by the native build, once `hasNativeFilling` has said yes. */
export function nativeFilling(ribbons: Ribbons, accuracy: Accuracy = "default", runs = 1): Filling {
  const { pointsPerCurve, iterations, maxDegree, maxSegments } = FILLING_SETTINGS[accuracy];
  const folder = mkdtempSync(join(tmpdir(), "ribbonflow-filling-"));
  const [supports, result] = [join(folder, "supports.brep"), join(folder, "result.brep")];
  try {
    writeFileSync(supports, supportFaces(ribbons));
    const numbers = [runs, pointsPerCurve, iterations, maxDegree, maxSegments].map(String);
    const printed = execFileSync(PROGRAM, [supports, result, ...numbers], { encoding: "utf8" });
    return {
      milliseconds: printed.trim().split("\n").map(Number),
      surface: surfaceOfFace(readFileSync(result, "utf8")),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
