// The shapes of the values that plugins hand to Ribbonflow's own nodes, which trust what they get.
import { isRecord, shown } from "./declaration";

/** Says what is wrong with the value of this name, if anything is. */
type Shape = (value: unknown, name: string) => string | undefined;

const wanted =
  (what: string, accepts: (value: unknown) => boolean): Shape =>
  (value, name) =>
    accepts(value) ? undefined : `${name} is ${shown(value)}, not ${what}`;

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

const listOf =
  (item: Shape, length?: number): Shape =>
  (list, name) => {
    if (!isList(list)) return `${name} is ${shown(list)}, not a list`;
    if (length !== undefined && list.length !== length)
      return `${name} has ${list.length} entries, not ${length}`;
    for (let i = 0; i < list.length; i++) if (item(list[i], name)) return item(list[i], `${name}[${i}]`);
    return undefined;
  };

/** Its fields are checked in order, so the shape of one may rely on those before it. */
const record =
  <T>(fields: Readonly<Record<string, (whole: T) => Shape>>): Shape =>
  (value, name) => {
    if (!isRecord(value)) return `${name} is ${shown(value)}, not { ${Object.keys(fields).join(", ")} }`;
    for (const [field, shapeIn] of Object.entries(fields)) {
      const fault = shapeIn(value as T)(value[field], `${name}.${field}`);
      if (fault) return fault;
    }
    return undefined;
  };

const optional =
  (shape: Shape): Shape =>
  (value, name) =>
    value === undefined ? undefined : shape(value, name);

const NUMBER = wanted("a finite number", Number.isFinite);
const DEGREE = wanted("a whole number from 1", (value) => Number.isInteger(value) && Number(value) > 0);
const POINT = listOf(NUMBER, 3);
const indexBelow = (count: number): Shape =>
  wanted(
    `an index from 0 to ${count - 1}`,
    (i) => Number.isInteger(i) && Number(i) >= 0 && Number(i) < count,
  );

const triplesOf = (list: ArrayLike<unknown> | undefined, item: Shape): Shape =>
  listOf(item, 3 * Math.ceil((list?.length ?? 0) / 3));

type Lists = Record<string, unknown[]>;

const CURVE = record<Lists & { degree: number }>({
  degree: () => DEGREE,
  points: () => listOf(POINT),
  knots: ({ points, degree }) => listOf(NUMBER, points.length + degree + 1),
});

const RIBBON = record<{ rows: unknown[][]; degree: number; periodic: boolean }>({
  degree: () => DEGREE,
  crossDegree: () => DEGREE,
  rows: ({ rows }) => listOf(listOf(POINT, rows?.[0]?.length)),
  knots: ({ rows, degree, periodic }) => listOf(NUMBER, (rows[0]?.length ?? 0) + (periodic ? 1 : degree + 1)),
});

const RIBBONS = record({ loops: () => listOf(listOf(RIBBON)) });

/** By the id of a port type. */
const SHAPES: Readonly<Record<string, Shape>> = {
  "loose-ribbons": RIBBONS,
  ribbons: RIBBONS,
  curves: record({ curves: () => listOf(CURVE) }),
  cage: record<Lists>({
    points: () => listOf(POINT),
    faces: ({ points }) => listOf(listOf(indexBelow(points.length))),
  }),
  mesh: record<Lists>({
    uv: () => listOf(NUMBER),
    triangles: ({ uv, triangles }) => triplesOf(triangles, indexBelow(uv.length / 2)),
    loops: () => listOf(listOf(record({}))),
  }),
  surface: record<Lists>({
    positions: ({ positions }) => triplesOf(positions, NUMBER),

    triangles: ({ positions, triangles }) => triplesOf(triangles, indexBelow(positions.length / 3)),
    // A node that makes a new mesh may leave these to the run.
    normals: ({ patches }) => (patches?.length ? listOf(NUMBER) : optional(listOf(NUMBER))),
    patches: () => optional(listOf(record({}))),
  }),
};

/** What is wrong with a value of this type, or with a list of them. */
export function faultInValue(type: string, value: unknown, name: string, isList = false): string | undefined {
  if (!Object.hasOwn(SHAPES, type)) return undefined;
  return (isList ? listOf(SHAPES[type]) : SHAPES[type])(value, name);
}
