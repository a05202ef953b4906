import { deepEqual, defineNode, definePortType, setting, type Task } from "@ribbonflow/engine";
import { InputError, largest, leastBy } from "@ribbonflow/geometry";
import type { Ramp } from "@ribbonflow/geometry/domains";
import {
  boundaryDiagonal,
  isBezier,
  layoutOf,
  mirrorOf,
  reportUnknown,
  type ControlNet,
  type Ribbon,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import {
  axisType,
  layoutType,
  parametersType,
  ribbonsType,
  type MedialAxis,
  type NetPortType,
} from "@ribbonflow/registry";
import { ControlStructure, LEAST_DEPTH, type Template } from "./control-structure";
import { ribbonError } from "./fit-ribbons";
import { placeInterior, placementSetting, rampOf, type Placed } from "./placement";
import { Topology } from "./topology";

export const templateType = definePortType<Template>({
  id: "template",
  color: "#c98f3f",
  describe: ({ axis, depth }) => `T${depth}, with degrees ${new Topology(axis, depth).degrees.join(", ")}`,
});

const controlNetType: NetPortType<ControlNet> = {
  ...definePortType<ControlNet>({
    id: "control-net",
    describe: ({ points }) => `${points.length} control points`,
  }),
  net: (net) => net,
};

const GREATEST_DEPTH = 32;

export const templateNode = defineNode({
  type: "ribbonflow.template",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, placement: "continued" }) },
  label: "Template",
  category: "Interior",
  help: "Builds a control net on the medial axis: the ribbons with its degrees, and interior points between them.",
  inputs: {
    ribbons: { type: ribbonsType, help: "One loop of Bézier ribbons." },
    axis: { type: axisType, help: "The medial axis of their domain." },
    parameters: {
      type: parametersType,
      optional: true,
      help: "Only their ramp is read, to place the points for it. Without them, it is taken to be `side`.",
    },
  },
  outputs: {
    coarse: {
      type: controlNetType,
      help: "The interior points of depth `coarseDepth`, for hierarchical editing.",
    },
    ribbons: { type: ribbonsType, help: "The ribbons with their target degrees, and the interior points." },
    layout: { type: layoutType, help: "Their degrees." },
    template: { type: templateType, help: "How the points are connected." },
  },
  settings: {
    depth: setting.integer({
      default: 0,
      min: 0,
      max: GREATEST_DEPTH,
      help: "From 3, which has no interior point; deeper templates have more. 0 takes the least that keeps the ribbons exact.",
    }),
    approximate: setting.boolean({
      default: false,
      help: "Lowers the degree of ribbons that the depth cannot hold, and reports the error, where it would otherwise refuse.",
    }),
    mixedDegrees: setting.boolean({
      default: false,
      help: "Gives each ribbon its neighbours' degrees across, so that compatible ribbons share their corner points.",
    }),
    placement: placementSetting,
    coarseDepth: setting.integer({
      default: 4,
      min: 4,
      max: GREATEST_DEPTH,
      help: "The depth whose points the editor offers for hierarchical editing. It does not change the surface.",
    }),
    displacements: setting.displacements({
      help: "Moves of interior points of this or any coarser depth, by key, as T4/0-2-3. All deeper points follow.",
    }),
  },
  async compute(context) {
    const { inputs, settings, warn } = context;
    const { ribbons: given, axis } = inputs;
    const sides = bezierSides(given, axis);
    const depth = chooseDepth(sides, axis, settings);
    const { displacements, mixedDegrees, placement, coarseDepth } = settings;
    const { structure, net, notice } = await startOf(
      sides,
      axis,
      { depth, mixedDegrees, placement, ramp: inputs.parameters ? rampOf(inputs.parameters) : "side" },
      context,
    );
    if (notice) warn(notice);
    reportUnknown(
      Object.keys(displacements).filter((key) => !structure.has(key)),
      warn,
    );
    const { ribbons: fitted, template } = structure.at(depth);
    reportLosses(sides, fitted, warn);
    const ribbons = {
      loops: [fitted],
      interior: structure.displaced(net, displacements),
      ...mirrorOf(given),
    };
    return {
      coarse: withoutRim(
        structure.displaced(coarseDepth < depth ? structure.at(coarseDepth).net : net, displacements),
      ),
      ribbons,
      layout: layoutOf(ribbons),
      template,
    };
  },
});

interface Choices {
  readonly depth: number;
  readonly mixedDegrees: boolean;
  readonly placement: typeof placementSetting.default;
  readonly ramp: Ramp;
}

/** A template before any displacements. */
interface Start extends Placed {
  readonly structure: ControlStructure;
  readonly choices: Choices;
}

const starts = new WeakMap<readonly Ribbon[], Start>();

/** The latest for these ribbons is kept, since a drag changes only the displacements. */
async function startOf(
  sides: readonly Ribbon[],
  axis: MedialAxis,
  choices: Choices,
  task: Task,
): Promise<Start> {
  const kept = starts.get(sides);
  if (kept?.structure.axis === axis && deepEqual(kept.choices, choices)) return kept;
  const { depth, mixedDegrees, placement } = choices;
  const structure = new ControlStructure(sides, axis, depth, mixedDegrees, placement === "continued");
  const start = { structure, choices, ...(await placeInterior(sides, structure.at(depth), choices, task)) };
  starts.set(sides, start);
  return start;
}

function withoutRim({ points, edges }: ControlNet): ControlNet {
  const keys = new Set(points.map(({ key }) => key));
  return { points, edges: edges.filter((edge) => edge.every((key) => keys.has(key))) };
}

function bezierSides({ loops }: Ribbons, { paths }: MedialAxis): readonly Ribbon[] {
  if (loops.length > 1 || loops[0].length !== paths.length)
    throw new InputError(
      "the ribbons and the medial axis have different sides",
      "Make both from the same ribbons.",
    );
  const spline = loops[0].findIndex((side) => !isBezier(side));
  if (spline >= 0)
    throw new InputError(
      `a template takes Bézier sides only, and side ${spline + 1} is a B-spline of several spans`,
      "Use the scheme gbs, which has interior control of its own, or set elevation.form=bezier to approximate the sides.",
    );
  return loops[0];
}

/** Section 4.2: each step of depth raises every target degree by one. */
function chooseDepth(
  sides: readonly Ribbon[],
  axis: MedialAxis,
  settings: { depth: number; approximate: boolean },
): number {
  const { degrees } = new Topology(axis, LEAST_DEPTH);
  const needs = sides.map(({ degree }, side) => LEAST_DEPTH + degree - degrees[side]);
  const exact = largest(needs, LEAST_DEPTH);
  const depth = settings.depth || Math.min(exact, GREATEST_DEPTH);
  if (depth < LEAST_DEPTH)
    throw new InputError(
      `a template of depth ${depth} has no room for the ribbons`,
      `Set template.depth to ${exact} or more.`,
    );
  const side = needs.indexOf(exact);
  if (depth < exact && !settings.approximate)
    throw new InputError(
      `side ${side + 1} has degree ${sides[side].degree}, and a template of depth ${depth} gives it ` +
        `degree ${degrees[side] + depth - LEAST_DEPTH}`,
      `Set template.depth to ${exact} or more, or template.approximate=true to approximate the ribbons.`,
    );
  return depth;
}

function reportLosses(
  given: readonly Ribbon[],
  fitted: readonly Ribbon[],
  warn: (message: string) => void,
): void {
  const errors = given.flatMap((ribbon, side) =>
    ribbon.degree > fitted[side].degree ? [{ side: side + 1, ...ribbonError(ribbon, fitted[side]) }] : [],
  );
  if (errors.length > 0) {
    const [far, steep] = [leastBy(errors, ({ gap }) => -gap), leastBy(errors, ({ angle }) => -angle)];
    warn(
      `the template approximates ${errors.length} of the ribbons: by up to ${(far.gap / boundaryDiagonal({ loops: [given] })).toExponential(2)} of the ` +
        `diagonal (side ${far.side}) and ${steep.angle.toPrecision(3)}° (side ${steep.side})`,
    );
  }
  if (given.some(({ rows }) => rows.length > 2))
    warn("a template is G1, and leaves out the ribbons' third rows; the scheme cd-gb uses them");
}
