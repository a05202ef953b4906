import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { installedFile } from "@ribbonflow/registry/installed-file";

export const programOf = (name: string): string => installedFile(`.bench/native-${name}`);

/** Compiles the driver `bench/src/PATH.cpp` for a peer's Debian build, if need be. Says so where that cannot be done. */
export function compilesDriver(
  path: string,
  peer: string,
  packages: string,
  flags: readonly string[],
): boolean {
  const [source, program] = [installedFile(`bench/src/${path}.cpp`), programOf(basename(path))];
  if (existsSync(program) && statSync(program).mtimeMs > statSync(source).mtimeMs) return true;
  const { status } = spawnSync("g++", [source, "-o", program, ...flags]);
  if (status !== 0) console.log(`${peer} is skipped: it needs g++ and ${packages}.\n`);
  return status === 0;
}
