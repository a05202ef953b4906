import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { compiles, programOf } from "./native";

/** The filling can run for many minutes on a loop that it cannot close. */
const PATIENCE_MILLISECONDS = 30_000;

export const hasPartVolume = (): boolean =>
  compiles("part-volume", "libocct-data-exchange-dev", ["TKSTEP", "TKXSBase", "TKShHealing", "TKG3d"]);

/** As the native build reads a part, or with `fills`, once its filling has closed it. All is NaN if that fails. */
export function partVolume(text: string, fills = false): { valid: number; solids: number; volume: number } {
  const path = installedFile(".bench/part.step");
  writeFileSync(path, text);
  const options = { encoding: "utf8", timeout: PATIENCE_MILLISECONDS } as const;
  const { status, stdout } = spawnSync(programOf("part-volume"), [path, ...(fills ? ["fill"] : [])], options);
  const [valid = NaN, solids = NaN, volume = NaN] =
    status === 0 ? stdout.split("\n").at(-1)!.split(" ").map(Number) : [];
  return { valid, solids, volume };
}
