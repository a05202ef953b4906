// Joins free edges that lie on each other, by rewriting the file so that both faces use one edge.
import { angleBetween, DisjointSets, distance, dot, groupBy, largest } from "@ribbonflow/geometry";
import { regroup } from "../mending/regroup";
import { canShareFaces } from "../mending/relocate";
import type { Body } from "../step/assembly";
import type { Entities, Id } from "../step/entities";
import { flagToken, Revision } from "../step/revision";
import { sizeOf } from "./brep";
import { freeUses, piecesOf, type FaceUse } from "./connections";
import { fractionOn, frameAt, coverEachOther, nearPairs } from "./overlaps";
import { isSolid, parameterAlong, pointAlong, type Edge, type Face, type Vertex } from "./topology";

/** A file's own uncertainty widens the tolerance up to this fraction of the diagonal. */
const WIDEST_UNCERTAINTY = 1e-3;

/** In radians: faces that leave an edge in directions this near may lie on each other, as those of touching bodies do. */
const FOLDED = 0.01;

/** A stretch of a free edge between two vertices, with the stretch that takes its place once it is joined. */
interface Stretch extends FaceUse {
  heir?: { stretch: Stretch; isAlong: boolean };
  isJoined?: boolean;
}

function stretchesOf(
  use: FaceUse,
  cuts: readonly { vertex: Vertex; fraction: number }[],
  reach: number,
): Stretch[] {
  const { edge } = use;
  const stops = [{ vertex: edge.from, fraction: 0 }];
  for (const cut of cuts.toSorted((a, b) => a.fraction - b.fraction))
    if ([stops.at(-1)!.vertex, edge.to].every(({ point }) => distance(point, cut.vertex.point) > reach))
      stops.push(cut);
  stops.push({ vertex: edge.to, fraction: 1 });
  return stops.slice(1).map((to, i) => ({
    ...use,
    edge: {
      ...edge,
      from: stops[i].vertex,
      to: to.vertex,
      start: parameterAlong(edge, stops[i].fraction),
      end: parameterAlong(edge, to.fraction),
    },
  }));
}

function rewriteEdges(revision: Revision, stretches: ReadonlyMap<Edge, readonly Stretch[]>): void {
  const ids = new Map<Stretch, Id>();
  for (const [{ id }, own] of stretches)
    for (const stretch of own) {
      const [name, , , ...rest] = revision.get(id).args;
      if (!stretch.heir)
        ids.set(
          stretch,
          own.length === 1
            ? id
            : revision.add("EDGE_CURVE", name, stretch.edge.from.id, stretch.edge.to.id, ...rest),
        );
    }
  for (const [{ id }, own] of stretches) {
    if (ids.get(own[0]) === id) continue;
    for (const use of revision
      .usersOf(id)
      .map((user) => revision.get(user))
      .filter(({ type }) => type === "ORIENTED_EDGE")) {
      const parts = (use.flag(4) ? own : own.toReversed()).map((stretch) =>
        revision.add(
          "ORIENTED_EDGE",
          "''",
          "*",
          "*",
          ids.get(stretch.heir?.stretch ?? stretch)!,
          flagToken(use.flag(4) === (stretch.heir?.isAlong ?? true)),
        ),
      );
      for (const loop of revision.usersOf(use.id)) revision.swap(loop, use.id, parts);
    }
  }
}

/**
 * The text with the faces sewn, and the items of the bodies that changed; nothing if there is nothing to sew.
 * Two bodies are joined only if one of them is a lone face, so that parts which touch stay apart.
 */
export function sewFaces(
  entities: Entities,
  faces: readonly Face[],
  tolerance: number,
): { text: string; sewn: Set<Id> } | undefined {
  const free = freeUses(faces);
  if (free.length === 0) return undefined;
  const [size, pieces, byBody] = [sizeOf(faces), piecesOf(faces), groupBy(faces, ({ body }) => body)];
  const holders = groupBy(byBody.keys(), ({ holder }) => holder);
  const familyOf = ({ holder }: Body): Id | undefined =>
    holders.get(holder)!.length > 1 ? holder : undefined;
  const isLone = (body: Body): boolean => byBody.get(body)!.length === 1 && !isSolid(body);
  const areKin = (a: Body, b: Body): boolean =>
    !isSolid(a) && !isSolid(b) && familyOf(a) === familyOf(b) && canShareFaces(a, b);
  const sizes = new Map(
    [...groupBy(faces, (face) => pieces.get(face)!)].map(([piece, own]) => [piece, sizeOf(own)]),
  );
  const widest = Math.max(
    tolerance * size,
    Math.min(largest(faces.map(({ body }) => body.uncertainty)), WIDEST_UNCERTAINTY * size),
  );
  // A narrow opening in faces that are joined already is more likely a missing face than a slit.
  const reachOf = (a: Face, b: Face): number =>
    pieces.get(a) === pieces.get(b) ? tolerance * sizes.get(pieces.get(a)!)! : widest;

  const overlaps = (a: Edge, b: Edge, reach: number): boolean =>
    [0.1, 0.3, 0.5, 0.7, 0.9].filter(
      (fraction) => fractionOn(b, pointAlong(a, fraction), reach) !== undefined,
    ).length > 1;
  const pairs = nearPairs(free, widest)
    .filter(
      ([{ face: a }, { face: b }]) =>
        a.body === b.body || ((isLone(a.body) || isLone(b.body)) && areKin(a.body, b.body)),
    )
    .map(([a, b]) => ({ a, b, reach: reachOf(a.face, b.face) }))
    .filter(({ a, b, reach }) => overlaps(a.edge, b.edge, reach) || overlaps(b.edge, a.edge, reach));
  const partners = groupBy(
    pairs.flatMap((pair) => [pair, { ...pair, a: pair.b, b: pair.a }]),
    ({ a }) => a,
  );
  const stretches = new Map(
    [...partners].map(([use, own]) => {
      const cuts = own.flatMap(({ b, reach }) =>
        [b.edge.from, b.edge.to].flatMap((vertex) => {
          const fraction = fractionOn(use.edge, vertex.point, reach);
          return fraction === undefined ? [] : [{ vertex, fraction }];
        }),
      );
      return [use.edge, stretchesOf(use, cuts, own[0].reach)];
    }),
  );

  const vertices = [...new Set(free.flatMap(({ edge }) => [edge.from, edge.to]))];
  const numbers = new Map(vertices.map((vertex, i) => [vertex, i]));
  const merged = new DisjointSets(vertices.length);
  const links: Face[][] = [];
  for (const { a, b, reach } of pairs)
    for (const first of stretches.get(a.edge)!)
      for (const second of stretches.get(b.edge)!) {
        const fraction =
          first.isJoined || second.isJoined
            ? undefined
            : fractionOn(first.edge, pointAlong(second.edge, 0.5), reach);
        if (fraction === undefined) continue;
        const [here, there] = [frameAt(first, fraction), frameAt(second, 0.5)];
        const isAlong = dot(here.along, there.along) > 0;
        const { from, to } = second.edge;
        const ends = [
          [first.edge.from, isAlong ? from : to],
          [first.edge.to, isAlong ? to : from],
        ];
        const isFolded =
          angleBetween(here.inward, there.inward) < FOLDED &&
          coverEachOther(first, second, here.inward, reach);
        if (isFolded || ends.some(([p, q]) => distance(p.point, q.point) > 2 * reach)) continue;
        first.isJoined = second.isJoined = true;
        second.heir = { stretch: first, isAlong };
        for (const [p, q] of ends) merged.join(numbers.get(p)!, numbers.get(q)!);
        links.push([a.face, b.face]);
      }
  if (links.length === 0) return undefined;

  const revision = new Revision(entities);
  // Loose faces that belong together may lie in several pieces until the missing one joins them.
  const crossing = new Set(
    links.filter(([a, b]) => a.body !== b.body).flatMap((link) => link.map(({ body }) => body)),
  );
  const groups: Body[][] = [];
  for (const body of [
    ...crossing,
    ...[...byBody.keys()].filter((other) => isLone(other) && !crossing.has(other)),
  ]) {
    const group = groups.find(([first]) => areKin(first, body));
    if (!group?.push(body) && crossing.has(body)) groups.push([body]);
  }
  const joinedPieces = piecesOf(faces, links);
  const sewn = new Set(links.map(([{ body }]) => body.item.id));
  for (const group of groups.map((own) => new Set(own))) {
    const own = faces.filter(({ body }) => group.has(body));
    const shells = [...groupBy(own, (face) => joinedPieces.get(face)).values()];
    regroup(
      revision,
      own,
      shells.map((shell) => ({ faces: shell.map(({ id }) => id), isClosed: false, cavities: [] })),
    );
    sewn.add(own[0].body.item.id);
  }
  rewriteEdges(revision, new Map([...stretches].filter(([, own]) => own.some(({ isJoined }) => isJoined))));
  vertices.forEach(({ id }, i) => {
    if (merged.find(i) !== i && revision.has(id)) revision.remove(id, vertices[merged.find(i)].id);
  });
  return { text: revision.text(), sewn };
}
