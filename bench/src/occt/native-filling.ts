import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import { FILLING_SETTINGS, supportFaces, surfaceOfFace, type Accuracy, type Filling } from "./filling";
import { compiles, programOf } from "./native";

export const hasNativeFilling = (): boolean => compiles("filling", "libocct-modeling-algorithms-dev");

/** A G1 filling of checked ribbons by the native build, once `hasNativeFilling` has said yes. */
export function nativeFilling(ribbons: Ribbons, accuracy: Accuracy = "default", runs = 1): Filling {
  const { pointsPerCurve, iterations, maxDegree, maxSegments } = FILLING_SETTINGS[accuracy];
  const folder = mkdtempSync(join(tmpdir(), "ribbonflow-filling-"));
  const [supports, result] = [join(folder, "supports.brep"), join(folder, "result.brep")];
  try {
    writeFileSync(supports, supportFaces(ribbons));
    const numbers = [runs, pointsPerCurve, iterations, maxDegree, maxSegments].map(String);
    const printed = execFileSync(programOf("filling"), [supports, result, ...numbers], { encoding: "utf8" });
    return {
      milliseconds: printed.trim().split("\n").map(Number),
      surface: surfaceOfFace(readFileSync(result, "utf8")),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
