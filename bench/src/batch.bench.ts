// Whole processes, start-up and writing included: a batch on one core and on two.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { printTable } from "./table";

const TARGET = 1.7;
/** Each thread compiles and warms up by itself, which a batch of a few seconds cannot repay. */
const [JOBS, VERTICES] = [96, 50_000];

const corpusFile = join(process.env.RIBBONFLOW_CORPUS ?? "", "ribbons/DoubleVB.gbs");
const input = existsSync(corpusFile) ? corpusFile : "examples/five-sided.ribbons.json";
const folder = mkdtempSync(join(tmpdir(), "ribbonflow-bench-"));
const sizes = Array.from({ length: JOBS }, (_, i) => VERTICES + 10 * i);

/** Unless pinned, even one thread gets help from a second core, which compiles, collects garbage and writes. */
const canPin = spawnSync("taskset", ["-c", "0,1", "true"]).status === 0;

function seconds(threads: number, cores: string): number {
  const batch = ["batch", input, "--vary", `mesh.vertices=${sizes}`, "--jobs", `${threads}`, "--restart"];
  const [program, ...args] = [
    ...(canPin ? ["taskset", "-c", cores] : []),
    process.execPath,
    "dist/cli.js",
    ...batch,
  ];
  const start = performance.now();
  execFileSync(program, [...args, "--out-dir", folder], { stdio: "pipe" });
  return (performance.now() - start) / 1000;
}

try {
  console.log(`${JOBS} jobs of about ${VERTICES} vertices from ${input}, written as GLB.`);
  console.log(`${availableParallelism()} cores are available.\n`);
  const two = seconds(2, "0,1");
  const ones = {
    ...(canPin && { "1 thread on 1 core": seconds(1, "0") }),
    "1 thread, free to use 2 cores": seconds(1, "0,1"),
  };
  printTable(
    Object.entries(ones).map(([against, one]) => ({
      against,
      "its seconds": one,
      "2 threads on 2 cores, seconds": two,
      "speed-up": one / two,
      target: `≥ ${TARGET}`,
    })),
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
