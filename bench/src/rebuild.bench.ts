// The Generalized B-spline patch of DoubleVB at five sizes, against OpenCascade's filling of the same ribbons.
import { execFileSync } from "node:child_process";
import { basename } from "node:path";
import { coldFill } from "./rebuild/cold-fill";
import { graphOf, measureSize, median, noteStandIn, TIMED, type SizeFigures } from "./rebuild/stages";
import { printTable } from "./table";

const SIZES = [2_000, 10_000, 50_000, 200_000, 500_000];
const COLD_FILL_RUNS = new Map([
  [10_000, 11],
  [50_000, 5],
  [200_000, 1],
  [500_000, 1],
]);

// Where this is set, every Node process first loads those certificates, which flatters a ratio to its start.
const { NODE_EXTRA_CA_CERTS, ...plainEnv } = process.env;

/** Each size gets a process of its own, so that its first build is cold and its peak memory is its own. */
const figuresAt = (size: number): SizeFigures =>
  JSON.parse(execFileSync(process.execPath, [process.argv[1], String(size)], { encoding: "utf8" }));

const TURNS = 9;
const BUILDS_A_TURN = 30;

/**
 * OpenCascade and our warm rebuild at 10k take turns, since a shared machine's speed drifts within a run.
 * `ratio` is the median over the turns of OpenCascade's time ÷ ours.
 */
async function openCascade(): Promise<
  Record<"npm" | "native", { ours: number; theirs: number; ratio: number }>
> {
  const { hasNativeFilling, nativeFilling } = await import("./occt/native-filling");
  const { npmFilling } = await import("./occt/npm-filling");
  const graph = await graphOf(TIMED, 10_000);
  const [{ ribbons }] = (await graph.build()).surface.patches;
  const rebuild = async (): Promise<number> => {
    const totals = [];
    for (let build = 0; build < BUILDS_A_TURN; build++) totals.push((await graph.build()).timing.total);
    return median(totals);
  };
  const inTurns = async (
    fill: () => Promise<readonly number[]>,
  ): Promise<{ ours: number; theirs: number; ratio: number }> => {
    const turns: { ours: number; theirs: number }[] = [];
    for (let turn = 0; turn < TURNS; turn++)
      turns.push({ ours: await rebuild(), theirs: median(await fill()) });
    return {
      ours: median(turns.map(({ ours }) => ours)),
      theirs: median(turns.map(({ theirs }) => theirs)),
      ratio: median(turns.map(({ ours, theirs }) => theirs / ours)),
    };
  };
  await rebuild();
  return {
    native: hasNativeFilling()
      ? await inTurns(async () => nativeFilling(ribbons, "default", 3).milliseconds)
      : { ours: NaN, theirs: NaN, ratio: NaN },
    npm: await inTurns(async () => (await npmFilling(ribbons, "default", 3)).milliseconds),
  };
}

function target(
  figure: string,
  measured: number,
  bound: "at least" | "at most",
  limit: number,
): Record<string, string | number> {
  if (Number.isNaN(measured)) return { figure, target: `${bound} ${limit}` };
  const isMet = bound === "at least" ? measured >= limit : measured <= limit;
  return { figure, measured, target: `${bound} ${limit}`, met: isMet ? "yes" : "NO" };
}

async function main(): Promise<void> {
  noteStandIn();
  const sizes = new Map(SIZES.map((size) => [size, figuresAt(size)]));
  const fills = new Map(
    [...COLD_FILL_RUNS].map(([size, runs]) => [size, coldFill(TIMED, size, runs, plainEnv)]),
  );
  const withCertificates = NODE_EXTRA_CA_CERTS ? [coldFill(TIMED, 10_000, 11, process.env)] : [];
  const { npm, native } = await openCascade();

  console.log(`${basename(TIMED)}, from its bytes to positions and normals, in milliseconds. Cold:\n`);
  printTable(
    [...sizes.values()].map(({ vertices, cold, megabytes }) => ({ vertices, ...cold, "peak MB": megabytes })),
  );
  console.log("Warm, medians:\n");
  printTable(
    [...sizes.values()].map(({ vertices, warm, edit, drag }) => ({
      vertices,
      ...warm,
      "locked edit": edit,
      "drag step": drag,
    })),
  );
  console.log("The whole command `fill`, with its report, writing OBJ:\n");
  printTable(
    [...fills].map(([size, { milliseconds, emptyStart, megabytes }]) => ({
      vertices: sizes.get(size)!.vertices,
      ms: milliseconds,
      "empty Node start, ms": emptyStart,
      "peak MB": megabytes,
    })),
  );
  console.log("OpenCascade's G1 filling at default settings, without meshing:\n");
  printTable(
    Object.entries({ native, npm })
      .filter(([, { theirs }]) => theirs > 0)
      .map(([build, { ours, theirs }]) => ({
        build,
        ms: theirs,
        "our warm rebuild at 10k, in turns, ms": ours,
      })),
  );

  const warm = (size: number): number => sizes.get(size)!.warm.total;
  const fill = fills.get(10_000)!;
  printTable([
    target("native OpenCascade ÷ warm rebuild at 10k", native.ratio, "at least", 8),
    { figure: "npm OpenCascade ÷ warm rebuild at 10k", measured: npm.ratio },
    target("locked edit ÷ rebuild at 10k", sizes.get(10_000)!.edit / warm(10_000), "at most", 0.1),
    target("drag step ÷ rebuild at 10k", sizes.get(10_000)!.drag / warm(10_000), "at most", 0.1),
    target("rebuild at 200k ÷ at 50k", warm(200_000) / warm(50_000), "at most", 7),
    target("rebuild at 500k ÷ at 50k", warm(500_000) / warm(50_000), "at most", 15),
    target("peak MB of a fill at 200k", fills.get(200_000)!.megabytes, "at most", 800),
    target("peak MB of a fill at 500k", fills.get(500_000)!.megabytes, "at most", 2000),
    target("cold fill at 10k ÷ empty Node start", fill.milliseconds / fill.emptyStart, "at most", 6),
    ...withCertificates.map(({ milliseconds, emptyStart }) =>
      target("the same with NODE_EXTRA_CA_CERTS, as set here", milliseconds / emptyStart, "at most", 6),
    ),
    // The authors' library takes about 27 times as long as native OpenCascade.
    target(
      "cold fill at 50k ÷ native OpenCascade",
      fills.get(50_000)!.milliseconds / native.theirs,
      "at most",
      27 / 4,
    ),
  ]);
}

if (process.argv[2]) console.log(JSON.stringify(await measureSize(TIMED, Number(process.argv[2]))));
else await main();
