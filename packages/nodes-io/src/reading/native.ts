// What the two native formats have in common. Schemas are built on demand, to keep start-up short.
import { suggest, type InputFile, type Task } from "@ribbonflow/engine";
import { InputError, type Vec3 } from "@ribbonflow/geometry";
import { DECIMAL_COMMA_HINT, parseJson, quoted } from "@ribbonflow/registry/reading";
import { LIMITS, type Limit } from "@ribbonflow/registry";
import * as z from "zod/mini";
import { checkKnots } from "./checks";

const POINT = "must be a point, as [x, y, z]";

export const pointSchema = (): z.ZodMiniType<Vec3> =>
  z.tuple([z.number(POINT), z.number(POINT), z.number(POINT)], POINT);

export const listSchema = <T>(
  item: z.ZodMiniType<T>,
  items: string,
  least: number,
  limit: Limit,
): z.ZodMiniType<T[]> =>
  z
    .array(item, `must be a list of ${items}`)
    .check(
      z.minLength(least, `must list ${least} or more ${items}`),
      z.maxLength(LIMITS[limit], `is past the limit of ${LIMITS[limit]} ${limit}`),
    );

export function degreeSchema(): z.ZodMiniType<number> {
  const wanted = `must be a whole number from 1 to the limit of ${LIMITS["for a degree"]}`;
  return z.int(wanted).check(z.gte(1, wanted), z.lte(LIMITS["for a degree"], wanted));
}

export const knotsSchema = (): z.ZodMiniType<number[]> =>
  z.array(z.number("must be a number"), "must be a list of numbers");

export const rowSchema = (): z.ZodMiniType<Vec3[]> =>
  listSchema(pointSchema(), "points", 2, "control points in a row");

export const headerShape = (format: string): Record<string, z.ZodMiniType> => ({
  $schema: z.optional(z.string("must be text")),
  format: z.literal(format, `must be "${format}"`),
  version: z.literal(1, "must be the number 1; a higher version needs a newer Ribbonflow"),
});

/** What the items of each list are called, outermost first. */
const ITEM_NAMES = new Map([
  ["loops", ["loop", "side"]],
  ["rows", ["row", "point", "coordinate"]],
  ["curves", ["curve"]],
  ["points", ["point", "coordinate"]],
  ["faces", ["face", "entry"]],
  ["knots", ["knot"]],
  ["weights", ["weight"]],
]);

/** A path into the JSON as people count, from 1: "loop 1, side 3, knots". */
function placeOf(path: readonly PropertyKey[]): string {
  let names: string[] = [];
  const steps = path.flatMap((step, i) => {
    if (typeof step === "number") return `${names.shift() ?? "item"} ${step + 1}`;
    names = [...(ITEM_NAMES.get(String(step)) ?? [])];
    return names.length > 0 && i < path.length - 1 ? [] : `"${String(step)}"`;
  });
  return steps.join(", ") || "the file";
}

/** Visits each field that the schema dropped, such as a misspelt name. */
function visitDropped(given: unknown, kept: unknown, visit: (name: string) => void): void {
  if (!(given instanceof Object) || (Array.isArray(given) && typeof given[0] === "number")) return;
  for (const [name, value] of Object.entries(given))
    if (Object.hasOwn(kept as object, name)) visitDropped(value, Reflect.get(kept as object, name), visit);
    else visit(name);
}

/** Fields that only describe, and so may be left alone in silence. */
const NOTES = /^(name|title|description|comment|author|source|license|units?)$/;

export function readNative<T>(
  file: InputFile,
  task: Task,
  schema: z.ZodMiniType<T>,
  fields: readonly string[],
): T {
  const json = parseJson(file.bytes);
  const { data, error } = schema.safeParse(json);
  if (error) {
    const [{ path, message, code }] = error.issues;
    throw new InputError(
      `${placeOf(path)} ${message}`,
      message === POINT && code === "too_big"
        ? DECIMAL_COMMA_HINT
        : "Compare it with the layout in docs/formats.md.",
    );
  }
  const dropped = new Set<string>();
  visitDropped(json, data, (name) => NOTES.test(name) || dropped.add(name));
  for (const name of dropped)
    task.warn(`${file.path}: ignored the field ${quoted(name)}. ${suggest(name, fields)}`);
  return data;
}

export function checkKnotCount(
  degree: number,
  knots: readonly number[],
  points: number,
  place: string,
): void {
  if (knots.length !== points + degree + 1)
    throw new InputError(
      `${place}: ${points} points of degree ${degree} need ${points + degree + 1} knots, not ${knots.length}`,
      knots.length > points + degree + 1
        ? `Check the degree and the knots. ${DECIMAL_COMMA_HINT}`
        : `List every knot, with the first and the last ${degree + 1} times each.`,
    );
  checkKnots(degree, knots, place);
}
