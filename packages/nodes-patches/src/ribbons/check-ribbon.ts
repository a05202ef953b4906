import { cross, diagonal, distance, InputError, largest, norm, unit } from "@ribbonflow/geometry";
import { knotInterval } from "@ribbonflow/geometry/splines";
import { boundaryCurve, ribbonFrame, type Ribbon } from "@ribbonflow/geometry/ribbons";

/** Lengths below this fraction of the boundary's diagonal count as zero. */
const NEGLIGIBLE = 1e-9;

const refusal =
  (name: string) =>
  (cause: string, hint: string): never => {
    throw new InputError(`${name} ${cause}`, hint);
  };

/** Throws unless the ribbon's numbers describe a continuous spline. */
export function checkStructure(ribbon: Ribbon, name: string): void {
  const refuse = refusal(name);
  const { degree, knots, rows, crossDegree, periodic } = ribbon;
  if (!Number.isInteger(degree) || degree < 1)
    refuse(`has degree ${degree}`, "Use a whole degree of 1 or more.");
  if (rows.length < 2)
    refuse(
      "has fewer than two rows",
      "Give the boundary and a row inside it, or load the boundary as curves.",
    );
  const columns = rows[0].length;
  if (rows.some((row) => row.length !== columns))
    refuse("has rows of different lengths", "Give every row as many points as the boundary has.");
  const needed = Math.max(degree + 1, periodic ? 3 : 2);
  if (columns < needed)
    refuse(`has ${columns} points in a row, and needs ${needed}`, "Add points, or lower the degree.");
  if (!rows.every((row) => row.every((point) => point.every((x) => Math.abs(x) < 1e60))))
    refuse("has a coordinate that is not a number of ordinary size", "Correct it in the input.");
  if (!Number.isInteger(crossDegree) || crossDegree < 2 * rows.length - 1)
    refuse(
      `has cross degree ${crossDegree}`,
      `With ${rows.length} rows, use ${2 * rows.length - 1} or more.`,
    );

  const knotCount = columns + 1 + (periodic ? 0 : degree);
  if (knots.length !== knotCount)
    refuse(
      `has ${knots.length} knots`,
      `With degree ${degree} and ${columns} points in a row, give ${knotCount}.`,
    );
  if (!knots.every((knot, i) => Number.isFinite(knot) && (i === 0 || knot >= knots[i - 1])))
    refuse("has knots that decrease or are not numbers", "List the knots in rising order.");
  const [from, to] = knotInterval(boundaryCurve(ribbon));
  if (!(to - from > 0 && to - from < Infinity))
    refuse("has knots that span nothing", "Let the last knot exceed the first.");
  const torn = knots.find((knot, i) => knot > from && knot < to && knot === knots[i + degree]);
  if (torn !== undefined)
    refuse(
      `has knot ${torn} more than ${degree} times, which tears it`,
      "Remove a copy, or split the side there.",
    );
}

/** Throws if a ribbon with sound structure collapses. `size` is the diagonal of the whole boundary. */
export function checkShape(ribbon: Ribbon, name: string, size: number): void {
  const refuse = refusal(name);
  const { degree, knots, points } = boundaryCurve(ribbon);
  const tiny = NEGLIGIBLE * size;
  if (diagonal(points) <= tiny) refuse("has no length", "Remove it: its neighbours already meet.");
  const [outer, inner] = ribbon.rows;
  if (largest(outer.map((point, j) => distance(point, inner[j]))) <= tiny)
    refuse("has its second row on the boundary, so it has no tangent plane", "Move that row into the patch.");

  for (let span = degree; span < points.length; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    if (from === to) continue;
    const where = `between knots ${from} and ${to}`;
    if (diagonal(points.slice(span - degree, span + 1)) <= tiny)
      refuse(`stands still ${where}`, "Remove the repeated control points.");
    const hasPlane = [0.31, 0.77].some((t) => {
      const { ds, dh } = ribbonFrame(ribbon, from + t * (to - from));
      return norm(cross(unit(ds), dh)) > tiny;
    });
    if (!hasPlane)
      refuse(
        `has no tangent plane ${where}`,
        "Move its second row off the boundary's tangent, into the patch.",
      );
  }
}
