// Free curves that run from one vertex of a sheet's rim to another, and so cut a notch off it.
import {
  add,
  cyclic,
  distance,
  dot,
  modulo,
  polylineLength,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { reverseCurve, type Curve } from "@ribbonflow/geometry/splines";
import type { Brep } from "./brep";
import { endOf, startOf, type Link } from "./connections";
import { firstContact, linksAlong, MEETS, type Chain, type Completion } from "./free-edges";

/** Positive if a lid on the loop would face as the faces along these links do: round a hole, and not round a sheet. */
const agreement = (brep: Brep, links: Chain, loop: Chain): number =>
  dot(
    areaVector(brep.pathsOf(loop).flat()),
    links.map((link) => firstContact(brep, link).normal).reduce(add),
  );

/** Curves that follow each other from a point to a vertex of the rim: as given, as directed, and the link that starts there. */
function pathFrom(
  start: Vec3,
  rim: Chain,
  curves: ReadonlySet<Curve>,
  reach: number,
): { used: Curve[]; path: Curve[]; first: number } | undefined {
  const [used, path]: Curve[][] = [[], []];
  for (let point = start; ;) {
    const isAt = (end: Vec3): boolean => distance(end, point) <= reach;
    const next = [...curves].find(
      (curve) => !used.includes(curve) && (isAt(curve.points[0]) || isAt(curve.points.at(-1)!)),
    );
    if (!next) return undefined;
    used.push(next);
    path.push(isAt(next.points[0]) ? next : reverseCurve(next));
    point = path.at(-1)!.points.at(-1)!;
    const first = rim.findIndex((link) => isAt(startOf(link).point));
    if (first >= 0) return { used, path, first };
  }
}

export function notched(brep: Brep, open: readonly Chain[], curves: readonly Curve[]): Completion {
  const unused = new Set(curves);
  const [chains, spent]: [Chain[], number[]] = [[], []];
  open.forEach((rim, index) => {
    const lent = new Set<Link>();
    rim.forEach((last, i) => {
      const found = pathFrom(endOf(last).point, rim, unused, MEETS * brep.size);
      if (!found || agreement(brep, rim, rim) > 0) return;
      const links = times(modulo(i - found.first, rim.length) + 1, (k) => cyclic(rim, found.first + k));
      const loop = [...links, ...linksAlong(brep, found.path, last, links[0])];
      // A copy of some of the edges encloses nothing.
      const isNotch =
        agreement(brep, links, loop) >
        MEETS * links.length * sum(brep.pathsOf(loop).map(polylineLength)) ** 2;
      if (!isNotch || links.some((link) => lent.has(link))) return;
      for (const link of links) lent.add(link);
      for (const curve of found.used) unused.delete(curve);
      chains.push(loop);
    });
    if (lent.size > 0) spent.push(index + 1);
  });
  const given = chains.map((_, i) => [open.length + 1 + i]);
  return { chains, given, spent, isPicked: false, curves: [...unused] };
}
