import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { installedFile } from "@ribbonflow/registry/installed-file";

const LIBRARIES = ["TKOffset", "TKTopAlgo", "TKBRep", "TKMath", "TKernel"];

export const programOf = (name: string): string => installedFile(`.bench/native-${name}`);

/** Compiles a driver for Debian's native build if need be. Says so where that cannot be done. */
export function compiles(name: string, debianPackage: string, libraries: readonly string[] = []): boolean {
  const [source, program] = [installedFile(`bench/src/occt/${name}.cpp`), programOf(name)];
  if (existsSync(program) && statSync(program).mtimeMs > statSync(source).mtimeMs) return true;
  const links = [...libraries, ...LIBRARIES].map((library) => `-l${library}`);
  const { status } = spawnSync("g++", ["-O1", "-I/usr/include/opencascade", source, "-o", program, ...links]);
  if (status !== 0) console.log(`Native OpenCascade is skipped: it needs g++ and ${debianPackage}.\n`);
  return status === 0;
}
