import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sum, times } from "@ribbonflow/geometry";
import { installedFile } from "@ribbonflow/registry/installed-file";
import { median } from "./stages";

const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

function runNode(args: string[], env: NodeJS.ProcessEnv): { milliseconds: number; printed: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env });
  if (status !== 0) throw new Error(stderr);
  return { milliseconds: performance.now() - start, printed: stdout };
}

export interface ColdFill {
  readonly milliseconds: number;
  /** An empty Node process, started in turn with each fill so that both meet the same load. */
  readonly emptyStart: number;
  readonly megabytes: number;
}

/** The whole command, from starting Node to the written OBJ file, with its report. */
export function coldFill(path: string, vertices: number, runs: number, env: NodeJS.ProcessEnv): ColdFill {
  const folder = mkdtempSync(join(tmpdir(), "ribbonflow-bench-"));
  const fill = [
    installedFile("dist/cli.js"),
    "fill",
    path,
    `--vertices=${vertices}`,
    "-o",
    join(folder, "patch.obj"),
  ];
  try {
    // A large fill runs in a child of the command, and both print their peaks.
    const kilobytes = sum(
      runNode(["--import", PRINT_PEAK, ...fill], env)
        .printed.trim()
        .split("\n")
        .map(Number),
    );
    const pairs = times(runs, () => [runNode(fill, env).milliseconds, runNode(["-e", ""], env).milliseconds]);
    return {
      milliseconds: median(pairs.map(([one]) => one)),
      emptyStart: median(pairs.map(([, empty]) => empty)),
      megabytes: kilobytes / 1024,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
