import { setting, type SettingValues } from "@ribbonflow/engine";

const MAX_DEGREE = 15;

const isListOf = (accepts: (item: number) => boolean) => (value: unknown) =>
  Array.isArray(value) &&
  value.length <= 1000 &&
  value.every((item) => typeof item === "number" && accepts(item));

export const settings = {
  form: setting.choice({
    options: ["same", "bezier", "net", "ribbons"],
    default: "same",
    help:
      "`bezier` makes each side one Bézier, by least squares where it must. `net` goes on to a whole spiderweb " +
      "net, with its inner layers and centre. `ribbons` goes back: only the rows that `keep` needs remain.",
  }),
  degree: setting.integer({
    default: 0,
    min: 0,
    max: MAX_DEGREE,
    help: "The degree along each side, or of the net. 0 keeps it, or picks one that meets the tolerance.",
  }),
  crossDegree: setting.integer({
    default: 0,
    min: 0,
    max: MAX_DEGREE,
    help: "The degree across each side, from 3. Rows that it has no room for are dropped. 0 keeps it.",
  }),
  rows: setting.integer({
    default: 0,
    min: 0,
    max: 8,
    help: "How many rows each side has at most, from 2. 0 keeps them all.",
  }),
  keep: setting.choice({
    options: ["G1", "G2"],
    default: "G1",
    help: "What a reduction holds fixed, at the corners and across the sides: first derivatives, or second too.",
  }),
  tolerance: setting.number({
    default: 1e-4,
    min: 1e-12,
    max: 0.1,
    unit: "of the diagonal",
    help: "A Bézier for a B-spline side gets the least degree, up to 9, that strays no further.",
  }),
  split: setting.integer({
    default: 1,
    min: 1,
    max: 64,
    help: "Inserts knots that part every span into this many.",
  }),
  knots: setting.data<readonly number[]>({
    default: [],
    wanted: "a list of numbers between 0 and 1, as [0.25, 0.5]",
    accepts: isListOf((knot) => knot > 0 && knot < 1),
    help: "Further knots to insert. Every side runs from 0 to 1.",
  }),
  sides: setting.data<readonly number[]>({
    default: [],
    wanted: "a list of sides from 0, as [0, 2]",
    accepts: isListOf((side) => Number.isInteger(side) && side >= 0),
    help: "The sides to change, counted from 0 through all loops. Empty means all.",
  }),
};

export type Elevation = SettingValues<typeof settings>;
