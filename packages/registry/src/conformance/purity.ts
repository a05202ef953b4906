// The engine runs a node again only when its inputs or settings change, and shares values between nodes.
// So a node that is not pure gives results that depend on what ran before, with no sign of it.
import { mapped, problemOf, type Catalog, type Ports, type Problem } from "@ribbonflow/engine";
import { isBlamed } from "../faults/blame";
import type { Registry } from "../registry";
import { call, type Call, type Case } from "./call";
import { difference, snapshotOf } from "./snapshots";
import type { CheckResult, Workbench } from "./workbench";

export interface Subject {
  readonly type: string;
  readonly cases: readonly Case[];
  /** For a type that the registry does not hold. */
  catalog?(registry: Registry): Catalog;
}

export interface Trial extends Call {
  readonly of: Case;
  /** Its result as it was on return. */
  readonly seen: unknown;
}

const resultOf = ({ outputs, warnings, problem }: Call): unknown =>
  snapshotOf({ ...(problem ? { error: problem.message } : { outputs }), warnings });

/** Every field of a date differs by then. */
const LATER_MILLISECONDS = (((400 * 24 + 1) * 60 + 1) * 60 + 1) * 1001;

/** Runs something under a clock that is over a year ahead. */
async function later<T>(run: () => Promise<T>): Promise<T> {
  const Real = Date;
  const now = (): number => Real.now() + LATER_MILLISECONDS;
  globalThis.Date = new Proxy(Real, {
    construct: (_, args, target) => Reflect.construct(Real, args.length > 0 ? args : [now()], target),
    apply: () => new Real(now()).toString(),
    get: (_, key) => (key === "now" ? now : Reflect.get(Real, key)),
  });
  return run().finally(() => (globalThis.Date = Real));
}

/** Each fault once, with the first case that showed it. */
export function faultsOf(
  trials: readonly Trial[],
  faultOf: (trial: Trial, index: number) => string | undefined,
): string[] {
  const faults = new Map<string, string>();
  trials.forEach((trial, index) => {
    const fault = faultOf(trial, index);
    const kind = fault?.replace(/-?\d[\d.e+-]*/g, "");
    if (kind && !faults.has(kind)) faults.set(kind, `${trial.of.name}: ${fault}`);
  });
  return [...faults.values()];
}

/** Runs each case twice in a row, and then all backwards in a fresh copy of the plugin, on another day. */
export async function checkPurity(bench: Workbench, subject: Subject): Promise<[CheckResult[], Trial[]]> {
  async function run(cases: readonly Case[]): Promise<Trial[]> {
    const registry = await bench.load();
    const catalog = subject.catalog?.(registry) ?? registry;
    const trials: Trial[] = [];
    for (const one of cases) {
      const made = await call(catalog, subject.type, one, bench);
      trials.push({ ...made, of: one, seen: resultOf(made) });
    }
    return trials;
  }
  const pairs = await run(subject.cases.flatMap((one) => [one, one]));
  const [first, second] = [0, 1].map((parity) => pairs.filter((_, i) => i % 2 === parity));
  const afresh = (await later(() => run(subject.cases.toReversed()))).reverse();
  const said = (what: string, found?: string): string | undefined => found && `${what}: ${found}`;
  const unrepeated = faultsOf(first, ({ seen }, i) => difference(seen, second[i].seen));
  const hidden = (trial: Trial, i: number): string | undefined =>
    said("a later run overwrote its result", difference(trial.seen, resultOf(trial))) ??
    said("earlier runs, the date or the load change its result", difference(trial.seen, afresh[i].seen));
  const results: CheckResult[] = [
    { check: "leaves its inputs alone", faults: faultsOf(first, ({ change }) => change) },
    { check: "same input, same output", faults: unrepeated },
    unrepeated.length > 0
      ? { check: "no hidden state", faults: [], skipped: "its results do not repeat" }
      : { check: "no hidden state", faults: faultsOf(first, hidden) },
  ];
  return [results, first];
}

/** An error with a next step, as an InputError has, is how a node turns down an input that is not for it. */
export const isRefusal = (problem: Problem): boolean => !!problem.hint && !isBlamed(problem);

const ARRAYS = { positions: Float64Array, normals: Float64Array, uv: Float64Array, triangles: Uint32Array };

/** What a run lets pass, since it may work, but other nodes and the editor need not cope with. */
function flawIn(ports: Ports, outputs: Readonly<Record<string, unknown>>): string | undefined {
  const flaws = mapped(ports, ({ type, list }, name) => {
    try {
      for (const value of (list ? outputs[name] : [outputs[name]]) as Record<string, unknown>[]) {
        if (typeof type.describe(value) !== "string")
          return `describe() of the type ${type.id} returns no text`;
        if (!type.equals(value, value))
          return `equals() of the type ${type.id} says that ${name} differs from itself`;
        for (const [field, kind] of ["surface", "mesh"].includes(type.id) ? Object.entries(ARRAYS) : [])
          if (field in value && !(value[field] instanceof kind)) return `${name}.${field} is no ${kind.name}`;
      }
    } catch (error) {
      return `the type ${type.id} cannot describe or compare ${name}: ${problemOf(error).message}`;
    }
  });
  return Object.values(flaws).find(Boolean);
}

/** It gives valid outputs for some case, and for each of the others it does so too or refuses. */
export function checkRuns(check: string, trials: readonly Trial[], ports: Ports): CheckResult {
  const isHopeless = trials.every(({ problem }) => problem);
  const faults = faultsOf(trials, ({ problem, outputs }) =>
    !problem ? flawIn(ports, outputs!) : isHopeless || !isRefusal(problem) ? problem.message : undefined,
  );
  const notes = isHopeless
    ? []
    : faultsOf(trials, ({ problem }) =>
        problem && isRefusal(problem) ? `refused: ${problem.message}` : undefined,
      );
  return { check, faults, notes };
}
