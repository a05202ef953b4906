import { setting, type Setting } from "@ribbonflow/engine";
import { listed } from "@ribbonflow/geometry";

type Fields = Readonly<Record<string, unknown>>;

const hasPoints = (value: unknown, least: number): value is unknown[] =>
  Array.isArray(value) &&
  value.length >= least &&
  value.every((point) => Array.isArray(point) && point.length === 3 && point.every(Number.isFinite));

const isCut = ({ curve, at }: Fields): boolean =>
  Number.isInteger(curve) && Number(curve) >= 0 && typeof at === "number" && at > 0 && at < 1;

const CHECKS = {
  loop: ({ points }) => hasPoints(points, 3),
  line: ({ points }) => hasPoints(points, 2),
  pin: ({ points }) => hasPoints(points, 1),
  hole: ({ points, normals }) => hasPoints(points, 3) && hasPoints(normals, points.length),
  insert: isCut,
  split: isCut,
  delete: ({ keys }) => Array.isArray(keys) && keys.every((key) => typeof key === "string"),
  move: ({ moves }) => Boolean(setting.displacements({ help: "" }).parse(moves)),
} satisfies Record<string, (step: Fields) => boolean>;

export const stepsSetting = <Step extends { readonly do: keyof typeof CHECKS }>(
  kinds: readonly Step["do"][],
): Setting<readonly Step[]> =>
  setting.data<readonly Step[]>({
    default: [],
    list: { of: "drawn", item: "step" },
    wanted: 'steps, as [{"do": "split", "curve": 0, "at": 0.5}, …]',
    accepts: (value) =>
      Array.isArray(value) && value.every((step: Step) => kinds.includes(step?.do) && CHECKS[step.do](step)),
    help: `What the viewport's tools did, in order. The kinds of step are ${listed(kinds, kinds.length)}.`,
  });
