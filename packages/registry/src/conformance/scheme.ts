import { problemOf, type Task } from "@ribbonflow/engine";
import { layoutOf, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { PATCH_BUILDER } from "../patch-builder";
import type { Registry } from "../registry";
import { refusalOf, type Scheme } from "../scheme";
import type { Patch } from "../surface";
import { checksOf, type Trial } from "./checks";
import type { CheckResult } from "./workbench";
import { samplesWith } from "./samples";

const COARSE_VERTICES = 2000;

/** The surface stage refuses any position or normal that is not finite, corners included. */
const BUILDS = "builds, no NaN";

async function trialOf(scheme: Scheme, ribbons: Ribbons, registry: Registry): Promise<Trial> {
  const build = async (input: Ribbons, vertices: number): Promise<Patch> =>
    (await registry.use(PATCH_BUILDER).build(input, { scheme: scheme.id, vertices })).patches[0];
  const task: Task = {
    signal: new AbortController().signal,
    warn() {},
    progress() {},
    use: (service) => registry.use(service),
  };
  const loops = ribbons.loops.map(([first, ...rest]) => [...rest, first]);
  return {
    scheme,
    ribbons,
    task,
    coarse: await build(ribbons, COARSE_VERTICES),
    fine: await build(ribbons, 4 * COARSE_VERTICES),
    relisted: await build({ loops }, 4 * COARSE_VERTICES),
  };
}

/** Tests a scheme's claims, at its default settings, on samples of every kind that it accepts. */
export async function checkConformance(scheme: Scheme, registry: Registry): Promise<CheckResult[]> {
  const samples = samplesWith(Math.max(2, scheme.continuity + 1)).filter(
    ({ ribbons }) => !refusalOf(scheme, layoutOf(ribbons)),
  );
  const checks = checksOf(scheme);
  const faults = new Map<string, string[]>([
    [BUILDS, samples.length > 0 ? [] : ["it accepts none of the samples"]],
  ]);
  for (const { name, ribbons } of samples) {
    const attempt = async (
      check: string,
      run: () => Promise<string | undefined> | string | undefined,
    ): Promise<void> => {
      const fault = await Promise.resolve()
        .then(run)
        .catch((error) => problemOf(error).message);
      faults.set(check, [...(faults.get(check) ?? []), ...(fault ? [`${name}: ${fault}`] : [])]);
    };
    await attempt(BUILDS, async () => {
      const trial = await trialOf(scheme, ribbons, registry);
      for (const [check, run] of Object.entries(checks)) await attempt(check, () => run(trial));
      return undefined;
    });
  }
  return [...faults].map(([check, faults]) => ({ check, faults }));
}
