// Small right parts of plugins, written as plain JavaScript would be.
import * as rf from "../packages/registry/src/plugin.entry";

const port = (type) => ({ type, help: "" });

/** A node that gives back a changed value of the same type. */
export const passing = (type: string, portType, change, settings = {}) =>
  rf.defineNode({
    type,
    label: type,
    category: "Lab",
    help: "",
    inputs: { value: port(portType) },
    outputs: { value: port(portType) },
    settings,
    compute: (context) => ({ value: change(context.inputs.value, context.settings, context) }),
  });

export const BY = { by: rf.setting.number({ default: 0, help: "" }) };

export const lift = passing(
  "lab.lift",
  rf.surfaceType,
  (surface, { by }) => ({
    ...surface,
    positions: surface.positions.map((x, i) => (i % 3 === 2 ? x + by : x)),
  }),
  BY,
);

export const scale = passing("lab.scale", rf.surfaceType, (surface) => ({
  ...surface,
  positions: surface.positions.map((x) => 2 * x),
}));

/** Moves the inner rows of ribbons, and leaves the boundary. */
export const puff = passing(
  "lab.puff",
  rf.ribbonsType,
  (ribbons, { by }) => ({
    ...ribbons,
    loops: ribbons.loops.map((loop) =>
      loop.map((ribbon) => ({
        ...ribbon,
        rows: ribbon.rows.map((row, k) =>
          row.map((point, j) => (k > 0 && j > 0 && j < row.length - 1 ? rf.add(point, [0, 0, by]) : point)),
        ),
      })),
    ),
  }),
  BY,
);

export const twice = {
  type: "lab.twice",
  help: "Lifts twice.",
  nodes: {
    first: { type: "lab.lift", settings: { by: 1 } },
    second: { type: "lab.lift", settings: { by: 2 }, inputs: { value: "first.value" } },
  },
  ports: {
    inputs: { surface: ["first.value"] },
    outputs: { surface: "second.value" },
    settings: { height: "second.by" },
  },
};

export const sidesType = rf.definePortType({ id: "lab.sides" });

/** A file with one number: how many sides a regular polygon has. */
export const sidesReader = rf.defineReader({
  id: "sides",
  help: "",
  extensions: [".sides"],
  content: "sides",
  read({ bytes }) {
    const sides = Number(new TextDecoder().decode(bytes));
    if (!(sides >= 3)) throw new rf.InputError("line 1: expected a number from 3", "Mend it.");
    return sides;
  },
});

export const polygon = rf.defineNode({
  type: "lab.polygon",
  label: "Polygon",
  category: "Lab",
  help: "",
  inputs: { sides: port(sidesType) },
  outputs: { curves: port(rf.curvesType) },
  settings: {
    radius: rf.setting.number({ default: 1, min: 0.1, help: "" }),
    spokes: rf.setting.boolean({ default: false, help: "" }),
  },
  compute({ inputs: { sides }, settings: { radius, spokes } }) {
    const corners = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides).map((angle) => [
      radius * Math.cos(angle),
      radius * Math.sin(angle),
      0,
    ]);
    const line = (...points) => ({ degree: 1, knots: [0, 0, 1, 1], points });
    const rim = corners.map((corner, i) => line(corner, corners[(i + 1) % sides]));
    return {
      curves: { curves: [...rim, ...(spokes ? corners.map((corner) => line(corner, [0, 0, 0])) : [])] },
    };
  },
});

export const sidesRecipe = {
  content: "sides",
  type: sidesType,
  stages: [{ id: "polygon", type: "lab.polygon" }],
};

export const countWriter = rf.defineWriter({
  id: "count",
  help: "",
  extensions: [".count"],
  inputs: { surface: port(rf.surfaceType) },
  write: ({ inputs }) => new TextEncoder().encode(`${inputs.surface.positions.length / 3}`),
});

export const textFile = (path: string, text: string) => ({ path, bytes: new TextEncoder().encode(text) });
