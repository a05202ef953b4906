// The edges whose continuity the user can choose, for each kind of input.
import { cyclic, pointAt } from "@ribbonflow/geometry";
import { cageType, FAIR_SCHEME, type Part, type Surface } from "@ribbonflow/registry";
import { allSides, loopPoints, sideVertices } from "@ribbonflow/registry/drawing";
import { sideName } from "@ribbonflow/geometry/ribbons";
import { NODES, type Level } from "../design-step";
import type { Edge, Openings, Sketch } from "../scene";
import type { GraphView } from "./graph-view";

const levelOf = (order: number | undefined): Level | undefined =>
  order === undefined ? undefined : (`G${order}` as Level);

function partEdges(
  graph: GraphView,
  part: Part,
  { chooser: node, chosen }: Openings,
  surface?: Surface,
): Edge[] {
  if (!node) return [];
  const sides = surface?.cad?.openings.flatMap((opening) => opening.sides) ?? [];
  return chosen.flat().flatMap((loop) =>
    part.loops[loop - 1].map((edge): Edge => {
      const [points, key] = [loopPoints([edge]), `${edge.number}`];
      if (part.isMesh) {
        const asked = graph.text(node, "continuity");
        const level = asked === "auto" ? undefined : (asked as Level);
        return {
          of: "mesh",
          node,
          key,
          points,
          name: `Loop ${loop}`,
          level,
          note: "All holes of a mesh share one choice.",
        };
      }
      const asked = new RegExp(`(?:^|,)\\s*${key}\\s*[:=]\\s*G([012])`, "i").exec(
        graph.text(node, "edges") ?? "",
      );
      const side = sides.find(({ contacts }) => contacts.some((contact) => contact.edge === edge.number));
      return {
        of: "part",
        node,
        key,
        points,
        name: `Edge ${key}`,
        level: levelOf(asked ? Number(asked[1]) : side?.continuity),
      };
    }),
  );
}

const networkEdges = ({ links, creases, fencer: node }: Sketch): Edge[] =>
  links.flatMap(({ curve, points }) =>
    node
      ? {
          ...({ of: "curve", node, key: `${curve}`, points, name: `Curve ${curve}` } as const),
          level: creases.includes(curve) ? "G0" : "G1",
          barred: { G2: "The faces of a network share tangent planes, and no curvature." },
        }
      : [],
  );

function cageEdges(graph: GraphView, node: string): Edge[] {
  const [cage] = graph.values(node, cageType);
  if (!cage) return [];
  const keyOf = (ends: readonly number[]): string => ends.toSorted((a, b) => a - b).join("-");
  const sharp = new Set(cage.creases?.map(({ from, to }) => keyOf([from, to])));
  const keys = new Set(
    cage.faces.flatMap((face) => face.map((point, i) => keyOf([point, cyclic(face, i + 1)]))),
  );
  return [...keys].map((key) => ({
    ...({ of: "cage", node, key, name: `Cage edge ${key}` } as const),
    points: Float64Array.from(key.split("-").flatMap((point) => cage.points[Number(point)])),
    level: sharp.has(key) ? "G0" : "G2",
    barred: { G1: "An edge of a cage is either sharp or fully smooth." },
  }));
}

function patchSides(node: string, surface: Surface): Edge[] {
  const [{ blend, ribbons }] = surface.patches;
  const usual = ribbons.loops.flat().every(({ rows }) => rows.length > 2) ? 2 : 1;
  return allSides(surface).map((place, index) => {
    const { loop, side } = place;
    const name = sideName(loop, side, ribbons.loops.length);
    return {
      ...({ of: "side", node, key: `${index}`, name: name[0].toUpperCase() + name.slice(1) } as const),
      points: Float64Array.from(
        [...sideVertices(surface, place)].flatMap((vertex) => pointAt(surface.positions, vertex)),
      ),
      level: levelOf(blend?.held?.[loop][side] ?? Math.min(usual, blend?.continuity ?? 2)),
      barred:
        ribbons.loops[loop][side].rows.length > 2
          ? undefined
          : { G2: "This side has no curvature to match: its ribbon has two rows." },
      note: blend?.scheme === FAIR_SCHEME ? undefined : `A choice changes the scheme to ${FAIR_SCHEME}.`,
    };
  });
}

export function edgesAmong(
  graph: GraphView,
  chain: readonly string[],
  { cad, sketch, surface }: { cad?: { part: Part; openings: Openings }; sketch?: Sketch; surface?: Surface },
): Edge[] {
  if (cad) return partEdges(graph, cad.part, cad.openings, surface);
  if (sketch) return networkEdges(sketch);
  const [cage, blend] = [
    graph.firstOfType(chain, NODES.cage),
    chain.find((node) => graph.typeOf(node).startsWith("scheme.")),
  ];
  if (cage) return cageEdges(graph, cage);
  return blend && surface?.patches.length === 1 ? patchSides(blend, surface) : [];
}
