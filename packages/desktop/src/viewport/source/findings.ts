// The places and remedies of warnings. Messages name both in the command line's notation, whichever node or plugin
// they come from, so they are read here, once, and a remedy is offered only if this graph takes it.
import { deepEqual, evaluationOrder, flatten, GraphError } from "@ribbonflow/engine";
import { pointAt, times } from "@ribbonflow/geometry";
import { FLAG, splitAddress, type Assignments, type Surface } from "@ribbonflow/registry";
import { sideVertices } from "@ribbonflow/registry/drawing";
import { withSettings } from "@ribbonflow/runtime";
import { mainBlend } from "../design-step";
import type { Context, Finding, Remedy } from "../scene";
import type { GraphView } from "./graph-view";

const MOST_FINDINGS = 20;

const NUMBER = String.raw`(-?[\d.]+(?:e[-+]?\d+)?)`;
const POINT = new RegExp(String.raw`\(${NUMBER}, ${NUMBER}, ${NUMBER}\)`);
const SIDE = /(?:patch (\d+), )?(?:loop (\d+), )?\bside (\d+)/;
const ASSIGNMENT = /\b([a-z][\w-]*\.[a-z]\w*)=([\w+:-]+(?:[.,][\w+:-]+)*)/gi;
const FLAGGED = /--(scheme) ([\w-]+)|--(continuity) (G\d)|--(loops) (\d(?:[\d+]|,[\da])*(?:uto)?)/g;
/** It has no value, and does nothing for a part until its edges are picked. */
const CLOSE = /(?<!--edges and )--close\b/;
const RAISED = /\b[Rr]aise (?:--(vertices)|([a-z][\w-]*\.[a-z]\w*))/g;

type Landmarks = Pick<Context, "openings" | "sketch"> & { readonly surface?: Surface };

/** points × 3 */
export function placeIn(text: string, { surface, openings, sketch }: Landmarks): number[] {
  const point = POINT.exec(text);
  if (point) return point.slice(1).map(Number);
  const along = (patch: number, loop: number, side: number): number[] =>
    surface?.patches[patch]?.mesh.loops[loop]?.[side]
      ? [...sideVertices(surface, { patch, loop, side })].flatMap((vertex) =>
          pointAt(surface.positions, vertex),
        )
      : [];
  const side = SIDE.exec(text)?.slice(1);
  const isOfOnePatch = side?.[0] !== undefined || surface?.patches.length === 1;
  if (side && isOfOnePatch)
    return along(...(side.map((number = "1") => Number(number) - 1) as [number, number, number]));
  const numbers = (noun: string): number[] =>
    new RegExp(String.raw`\b${noun}s? (\d+(?:(?:, | and |\+)\d+)*)`)
      .exec(text)?.[1]
      .match(/\d+/g)
      ?.map(Number) ?? [];
  return [
    ...numbers("patch").flatMap((patch) =>
      times(surface?.patches[patch - 1]?.mesh.loops[0].length ?? 0, (one) => along(patch - 1, 0, one)).flat(),
    ),
    ...numbers("loop").flatMap((loop) => [...(openings?.loops[loop - 1] ?? [])]),
    ...(sketch?.links ?? []).flatMap(({ curve, points }) =>
      numbers("curve").includes(curve) ? [...points] : [],
    ),
  ];
}

/** The nodes that this one depends on, and then those that depend on it. */
function related(graph: GraphView, node: string): string[] {
  const later = graph.upFrom().filter((other) => other !== node && graph.upFrom(other).includes(node));
  return [...graph.upFrom(node), ...later];
}

function namedRemedies(graph: GraphView, node: string, text: string): Remedy[] {
  const { nodes } = graph.snapshot.flat;
  const assigned = [...text.matchAll(ASSIGNMENT)].map(([, address, value]) => ({
    label: `Set ${address.replace(".", " ")} to ${value}`,
    set: { [address]: value },
  }));
  const flagged = [...text.matchAll(FLAGGED)].flatMap((match): Remedy[] => {
    const [flag, value] = match.slice(1).filter(Boolean);
    if (flag !== "scheme")
      return [
        {
          label: flag === "loops" ? `Fill loops ${value}` : `Make it ${value}`,
          set: { [`${FLAG}.${flag}`]: value },
        },
      ];
    const blend = mainBlend(
      related(graph, node).filter((other) => graph.typeOf(other).startsWith("scheme.")),
    );
    return blend ? [{ label: `Use the scheme ${value}`, set: { [`${blend}.type`]: value } }] : [];
  });
  const raised = [...text.matchAll(RAISED)].flatMap(([, flag, address]): Remedy[] => {
    const { node: owner, setting } = flag
      ? { node: related(graph, node).findLast((other) => flag in nodes[other].settings), setting: flag }
      : splitAddress(address);
    const value = graph.has(owner) ? nodes[owner].settings[setting] : undefined;
    return typeof value === "number"
      ? [{ label: `Double the ${setting}`, set: { [`${owner}.${setting}`]: 2 * value } }]
      : [];
  });
  const closing = CLOSE.test(text)
    ? [{ label: "Close it with free edges", set: { [`${FLAG}.close`]: true } }]
    : [];
  return [...flagged, ...closing, ...assigned, ...raised];
}

function changesGraph({ registry, snapshot: { document, flat } }: GraphView, set: Assignments): boolean {
  try {
    return !deepEqual(flatten(withSettings(registry, document, set)), flat);
  } catch (error) {
    if (error instanceof GraphError) return false;
    throw error;
  }
}

/** The graph's errors, and then its warnings. */
export function findingsOf(graph: GraphView, landmarks: Landmarks): Finding[] {
  const states = evaluationOrder(graph.snapshot.flat).flatMap(
    (node) => graph.snapshot.states.get(node) ?? [],
  );
  const errors = states.flatMap(({ node, problem }) =>
    problem ? { node, isError: true, text: [problem.message, problem.hint ?? []].flat().join(". ") } : [],
  );
  const warnings = states.flatMap(({ node, warnings }) =>
    warnings.map((text) => ({ node, isError: false, text })),
  );
  return [...errors, ...warnings].slice(0, MOST_FINDINGS).map((finding) => {
    const named = new Map(namedRemedies(graph, finding.node, finding.text).map((one) => [one.label, one]));
    return {
      ...finding,
      place: Float64Array.from(placeIn(finding.text, landmarks)),
      remedies: [...named.values()].filter(({ set }) => changesGraph(graph, set)),
    };
  });
}
